package org.fairpoints.functions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fairpoints.functions.Requests.MergeRequest;
import org.fairpoints.functions.Requests.PlanRequest;
import org.fairpoints.learning.Experiment;
import org.fairpoints.support.Digests;
import org.fairpoints.support.Doc;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Range;
import org.fairpoints.support.Require;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** Runs an experiment whole, or in ranges of replications that are merged later. */
public final class FanOut {
    /** Step Functions carries 256 KiB a state; the rest is room for what surrounds the partial results. */
    private static final int STATE_BYTES = 220 << 10;

    /** An inline Map state runs at most this many iterations at once. */
    private static final int MOST_IN_GROUP = 40;

    private static final double SECONDS_PER_SHARD = 10;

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

    /** Merging each group and then the groups keeps every list of partial results within a Step Functions state. */
    public record Plan(int replications, int shards, List<Group> groups) {
        public record Group(List<List<Integer>> ranges) {}
    }

    record PartialInput(
            @Doc("") @Nullable Splittable function,
            @Doc("") @Nullable JsonNode request,
            @Doc("") @Nullable String key,
            @Doc("") @Nullable Integer from,
            @Doc("") @Nullable Integer to,
            @Doc("") @Nullable JsonNode tally,
            @Doc("") @Nullable JsonNode warnings,
            @Doc("") @Nullable JsonNode provenance) {}

    interface Runner {
        Answer answer(Experiment<? extends Record> experiment, @Nullable Range range, Invocation invocation);
    }

    private FanOut() {}

    static Answer run(Experiment<? extends Record> experiment, @Nullable Range range, Invocation invocation) {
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
        return range == null ? invocation.answer(experiment.result()) : partial(experiment, from, to, invocation);
    }

    static void requireFits(Experiment<?> experiment, int replications, Limits limits) {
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

    private static Answer partial(Experiment<?> experiment, int from, int to, Invocation invocation) {
        ObjectNode request = (ObjectNode) Json.parse(Json.compact(invocation.request), "the request");
        request.remove("replicationRange");
        return invocation.answer(new Partial(
                Splittable.valueOf(invocation.function.toUpperCase(Locale.ROOT)),
                request,
                key(invocation),
                from,
                to,
                experiment.tally().packed()));
    }

    private static String key(Invocation invocation) {
        invocation.notInForce("replicationRange");
        return Digests.hex(Json.compact(invocation.provenance())).substring(0, 32);
    }

    static Answer merge(MergeRequest request, Invocation invocation) {
        List<JsonNode> given = requireNonNullElse(request.partials(), List.of());
        if (given.isEmpty()) {
            throw InputException.bad(
                    "partials",
                    null,
                    "is missing or empty",
                    "Give the results that simulate or study returned for each `replicationRange`.");
        }
        List<Partial> parts = IntStream.range(0, given.size())
                .mapToObj(index -> read(given.get(index), "partials[" + index + "]"))
                .sorted(Comparator.comparingInt(Partial::from))
                .toList();
        Partial first = parts.get(0);
        return Catalog.named(Words.label(first.function()))
                .call(first.request(), invocation.call, (experiment, range, original) -> {
                    boolean whole = !Boolean.TRUE.equals(request.keepPartial());
                    int next = whole ? 0 : first.from();
                    for (Partial part : parts) {
                        String place = "the partial result from " + part.from() + " to " + part.to();
                        if (part.from() != next) {
                            throw gap(next, part.from());
                        }
                        if (!part.key().equals(key(original))
                                || part.to() <= next
                                || part.to() > experiment.replications()
                                || !experiment.tally().absorb(part.tally())) {
                            throw InputException.bad(
                                    place,
                                    null,
                                    "is damaged, or belongs to another request or version",
                                    "Merge only unchanged parts of one request, with the version that made them.");
                        }
                        next = part.to();
                    }
                    if (whole && next != experiment.replications()) {
                        throw gap(next, experiment.replications());
                    }
                    return whole
                            ? original.answer(experiment.result())
                            : partial(experiment, first.from(), next, original);
                });
    }

    private static InputException gap(int reached, int resumed) {
        return InputException.bad(
                "partials",
                null,
                (resumed > reached ? "lack" : "repeat") + " the replications from " + Math.min(reached, resumed)
                        + " to " + Math.max(reached, resumed),
                "Give each range exactly once.");
    }

    private static Partial read(JsonNode json, String place) {
        String remedy = "Give a partial result unchanged, as simulate or study returned it for a `replicationRange`.";
        if (!json.has("tally")) {
            throw InputException.bad(place, null, "is not a partial result", remedy);
        }
        try {
            PartialInput input = Binder.bind(json, PartialInput.class);
            return new Partial(
                    Require.given("function", input.function(), remedy),
                    Require.given("request", input.request(), remedy),
                    Require.given("key", input.key(), remedy),
                    Require.given("from", input.from(), remedy),
                    Require.given("to", input.to(), remedy),
                    Require.given("tally", input.tally(), remedy).asText());
        } catch (InputException e) {
            throw e.under(place + ".");
        }
    }

    static Answer plan(PlanRequest request, Invocation invocation) {
        Splittable function = Require.given("function", request.function(), "Choose simulate or study.");
        JsonNode given = Require.given("request", request.request(), "Give the request of the function to split.");
        JsonNode json = given.isTextual() ? Json.parse(given.asText(), "request") : given;
        return Catalog.named(Words.label(function)).call(json, invocation.call, (experiment, range, original) -> {
            int all = experiment.replications();
            int bytesEach = experiment.tally().mostPackedChars()
                    + Json.compact(partial(experiment, 0, all, original).json().without("tally"))
                            .getBytes(UTF_8)
                            .length
                    + 16;
            int inGroup = Math.min(MOST_IN_GROUP, STATE_BYTES / bytesEach);
            int most = Math.min(all, inGroup * inGroup);
            if (most == 0) {
                throw InputException.tooLarge(
                        "request",
                        "has partial results of up to " + Words.whole(bytesEach)
                                + " bytes, which is more than a state can carry",
                        "Use fewer types or policies, or a lower `maxThreshold`.");
            }
            int shards = request.shards() != null
                    ? Require.between("shards", request.shards(), 1, most)
                    : (int) Math.min(most, Math.ceil(all * experiment.secondsEach() / SECONDS_PER_SHARD));
            requireFits(experiment, Math.floorDiv(all + shards - 1, shards), invocation.call.limits());
            List<List<Integer>> ranges = IntStream.range(0, shards)
                    .mapToObj(shard ->
                            List.of((int) ((long) all * shard / shards), (int) ((long) all * (shard + 1) / shards)))
                    .toList();
            int size = (int) Math.ceil(Math.sqrt(shards));
            return original.answer(new Plan(
                    all,
                    shards,
                    IntStream.iterate(0, from -> from < shards, from -> from + size)
                            .mapToObj(from -> new Plan.Group(ranges.subList(from, Math.min(shards, from + size))))
                            .toList()));
        });
    }
}
