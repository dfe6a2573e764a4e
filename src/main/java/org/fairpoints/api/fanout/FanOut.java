package org.fairpoints.api.fanout;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import org.apache.commons.codec.digest.DigestUtils;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.invocation.Invocation;
import org.fairpoints.paper.tally.Experiment;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Range;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** Runs an experiment whole, or in ranges of replications that are merged later. */
public final class FanOut {
    public enum Splittable {
        SIMULATE,
        STUDY
    }

    /**
     * The tally of some replications.
     *
     * @param key the same for all parts of one run
     */
    public record Partial(Splittable function, JsonNode request, String key, int from, int to, String tally) {}

    /**
     * Merging each group and then the groups keeps every list of partial results within a Step Functions state.
     *
     * @param request as an object, however it was given
     * @param groupsAtOnce times {@code shardsAtOnce}, which is for each group, is within the concurrency that was asked for
     */
    public record Plan(
            Splittable function,
            JsonNode request,
            int replications,
            int shards,
            int groupsAtOnce,
            int shardsAtOnce,
            List<Group> groups) {
        public record Group(List<List<Integer>> ranges) {}
    }

    private FanOut() {}

    public static Record run(Experiment<? extends Record> experiment, @Nullable Range range, Invocation invocation) {
        if (invocation.runner != null) {
            return invocation.runner.run(experiment, invocation);
        }
        int all = experiment.replications();
        int from = range == null ? 0 : (int) range.low();
        int to = range == null ? all : (int) range.high();
        if (range != null && (from < 0 || from >= to || to > all || !range.equals(new Range(from, to)))) {
            throw InputException.bad(
                    "replicationRange",
                    Words.plain(range.low()) + "," + Words.plain(range.high()),
                    "is not a range of the " + all + " replications",
                    "Give two whole numbers from 0 to " + all + ", the first the smaller.");
        }
        requireFits(experiment, to - from, invocation.call.limits());
        experiment.run(from, to, invocation.call.work());
        return range == null ? experiment.result() : partial(experiment, from, to, invocation);
    }

    public static void requireFits(Experiment<?> experiment, int replications, Limits limits) {
        if (experiment.bytes() > limits.memoryBytes()) {
            throw new InputException(
                    InputException.Kind.TOO_MUCH_WORK,
                    "the simulation",
                    null,
                    "needs " + Words.megabytes(experiment.bytes()) + " of memory, and the limit here is "
                            + Words.megabytes(limits.memoryBytes()),
                    "Use fewer types, or a lower `maxThreshold`.");
        }
        limits.requireTime(
                "the simulation",
                experiment.secondsEach() * replications,
                share -> share * replications >= 1
                        ? Words.count(Math.floor(share * replications), "replication")
                                + " would fit. Lower `replications`, split the run with `replicationRange`, or use the command line, which has no such limit."
                        : "Not even one replication fits; one with " + Words.significant(100 * share * replications, 1)
                                + "% of this `horizon` might. The command line has no such limit.");
    }

    static Partial partial(Experiment<?> experiment, int from, int to, Invocation invocation) {
        Splittable function = Splittable.valueOf(invocation.function.toUpperCase(Locale.ROOT));
        // Writing the request out turns any file in it into base64.
        ObjectNode request = (ObjectNode) Json.parse(Json.compact(invocation.request), "the request");
        request.remove("replicationRange");
        return new Partial(
                function, request, key(invocation), from, to, experiment.tally().packed());
    }

    /** A digest of the version, the input and the settings, which all parts of one run share. */
    static String key(Invocation invocation) {
        invocation.notInForce("replicationRange");
        return DigestUtils.sha256Hex(Json.compact(invocation.provenance())).substring(0, 32);
    }
}
