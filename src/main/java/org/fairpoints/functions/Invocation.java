package org.fairpoints.functions;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fairpoints.support.Call;
import org.fairpoints.support.Digests;
import org.fairpoints.support.Resources;
import org.fairpoints.support.Seeds;
import org.jspecify.annotations.Nullable;

/** One call of a function: it gathers the warnings, the inputs' digests and the settings in force. */
final class Invocation {
    final String function;
    final JsonNode request;
    final Call call;

    /** What to do with an experiment. It is run, unless a merge or a plan steps in. */
    final FanOut.Runner runner;

    private final Map<String, Object> settings = new TreeMap<>();
    private final List<byte[]> digests = new ArrayList<>();

    Invocation(String function, JsonNode request, Call call, FanOut.Runner runner) {
        this.function = function;
        this.request = request;
        this.call = call;
        this.runner = runner;
    }

    <T> T inForce(String name, T value) {
        settings.put(name, value);
        return value;
    }

    void notInForce(String name) {
        settings.remove(name);
    }

    <T> T inForce(String name, @Nullable T given, T fallback) {
        return inForce(name, requireNonNullElse(given, fallback));
    }

    Seeds seeds() {
        return new Seeds((Long) settings.getOrDefault("seed", 1L));
    }

    void read(byte[] digest) {
        digests.add(digest);
    }

    Provenance provenance() {
        MessageDigest all = Digests.sha256();
        digests.forEach(all::update);
        return new Provenance(
                Resources.VERSION,
                Provenance.FORMAT_VERSION,
                "sha256:" + HexFormat.of().formatHex(digests.size() == 1 ? digests.get(0) : all.digest()),
                Json.tree(settings),
                seeds().seed());
    }

    Answer answer(Record result) {
        return new Answer(result, call.warnings().seriousFirst(), provenance());
    }
}
