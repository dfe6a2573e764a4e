package org.fairpoints.support;

import static java.util.Objects.requireNonNullElseGet;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.commons.codec.digest.DigestUtils;

/** A cache of tables of numbers that take long to work out. The server keeps nothing between calls, so a caller may keep those of one call and hand them to the next. */
public final class Memo {
    private final Map<String, double[][]> given;
    private final Map<String, double[][]> used;
    private final String scope;

    public Memo() {
        this(Map.of());
    }

    public Memo(Map<String, double[][]> given) {
        this(given, new ConcurrentHashMap<>(), "");
    }

    private Memo(Map<String, double[][]> given, Map<String, double[][]> used, String scope) {
        this.given = given;
        this.used = used;
        this.scope = scope;
    }

    /** The part for one piece of work. {@code inputs} must spell out all that its tables depend on. */
    public Memo of(String inputs) {
        return new Memo(given, used, DigestUtils.sha256Hex(inputs));
    }

    public double[][] table(String name, Supplier<double[][]> work) {
        double[][] table = requireNonNullElseGet(given.get(scope + name), work);
        used.put(scope + name, table);
        return table;
    }

    /** What this call has needed, whether it was given or worked out. */
    public Map<String, double[][]> used() {
        return Map.copyOf(used);
    }
}
