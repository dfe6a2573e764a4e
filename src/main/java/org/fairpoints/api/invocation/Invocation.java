package org.fairpoints.api.invocation;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;
import org.fairpoints.api.binding.Binder;
import org.fairpoints.api.binding.Json;
import org.fairpoints.support.Call;
import org.fairpoints.support.Resources;
import org.fairpoints.support.Seeds;
import org.jspecify.annotations.Nullable;

/** One call of a function: it gathers the warnings, the inputs' digests and the settings in force. */
public final class Invocation {
    public final String function;
    public final JsonNode request;
    public final Call call;
    public final Seeds seeds;

    /** Set only where a merge or a plan steps in. */
    public final @Nullable ExperimentRunner runner;

    /** Set only where the result is that of another function. */
    private @Nullable Provenance passedOn;

    private final Map<String, Object> settings = new TreeMap<>();
    private final List<byte[]> digests = new ArrayList<>();

    Invocation(String function, JsonNode request, Call call, Seeds seeds, @Nullable ExperimentRunner runner) {
        this.function = function;
        this.request = request;
        this.call = call;
        this.seeds = seeds;
        this.runner = runner;
    }

    public boolean isGiven(String option) {
        return Binder.isGiven(request.path(option));
    }

    /** Records a setting for the provenance, and returns it. Given back as options, the settings must repeat the result. */
    public <T> T inForce(String name, T value) {
        settings.put(name, value);
        return value;
    }

    public <T> T inForce(String name, @Nullable T given, T fallback) {
        return inForce(name, requireNonNullElse(given, fallback));
    }

    public void notInForce(String name) {
        settings.remove(name);
    }

    /** Records the digest of an input. */
    public void read(byte[] digest) {
        digests.add(digest);
    }

    /** For a function that calls another, and answers in its name. */
    public <R extends Record> R passOn(Answer<R> answer) {
        passedOn = answer.provenance();
        return answer.result();
    }

    public Provenance provenance() {
        MessageDigest all = DigestUtils.getSha256Digest();
        digests.forEach(all::update);
        return new Provenance(
                Resources.VERSION,
                Provenance.FORMAT_VERSION,
                "sha256:" + HexFormat.of().formatHex(digests.size() == 1 ? digests.get(0) : all.digest()),
                Json.tree(settings),
                seeds.seed());
    }

    public <R extends Record> Answer<R> answer(R result) {
        return new Answer<>(result, call.warnings().seriousFirst(), passedOn != null ? passedOn : provenance());
    }
}
