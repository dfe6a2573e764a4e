package org.fairpoints.api.fanout;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fairpoints.api.binding.Binder;
import org.fairpoints.api.fanout.FanOut.Partial;
import org.fairpoints.api.fanout.FanOut.Splittable;
import org.fairpoints.api.invocation.ExperimentRunner;
import org.fairpoints.api.invocation.Invocation;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.paper.tally.Experiment;
import org.fairpoints.support.Doc;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;
import org.jspecify.annotations.Nullable;

/** Joins partial results. It calls their function again, and fills its tally from them instead of running it. */
public final class PartialMerger {
    public record Request(
            @Doc("The partial results, in any order.") @Nullable
            List<JsonNode> partials,

            @Doc("Return a partial result again, for a later merge.") @Nullable
            Boolean keepPartial) {}

    /** A partial result as it comes back, with the warnings and provenance of its own call. */
    public record PartialInput(
            @Doc("") @Nullable Splittable function,
            @Doc("") @Nullable JsonNode request,
            @Doc("") @Nullable String key,
            @Doc("") @Nullable Integer from,
            @Doc("") @Nullable Integer to,
            @Doc("") @Nullable JsonNode tally,
            @Doc("") @Nullable JsonNode warnings,
            @Doc("") @Nullable JsonNode provenance) {}

    private PartialMerger() {}

    public static Record merge(Request request, Function<Splittable, Operation<?, ?>> catalog, Invocation invocation) {
        List<JsonNode> given = requireNonNullElse(request.partials(), List.of());
        if (given.isEmpty()) {
            throw InputException.bad(
                    "partials",
                    "is missing or empty",
                    "Give the results that simulate or study returned for each `replicationRange`.");
        }
        List<Partial> parts = IntStream.range(0, given.size())
                .mapToObj(index -> read(given.get(index), "partials[" + index + "]"))
                .sorted(Comparator.comparingInt(Partial::from))
                .toList();
        Partial first = parts.get(0);
        boolean whole = !Boolean.TRUE.equals(request.keepPartial());
        ExperimentRunner merger = (experiment, original) -> absorb(parts, whole, experiment, original);
        return invocation.passOn(catalog.apply(first.function()).call(first.request(), invocation.call, merger));
    }

    /** The parts must follow each other without a gap, and for a {@code whole} result cover all replications. */
    private static Record absorb(
            List<Partial> parts, boolean whole, Experiment<? extends Record> experiment, Invocation original) {
        int from = whole ? 0 : parts.get(0).from();
        int next = from;
        for (Partial part : parts) {
            if (part.from() != next) {
                throw gap(next, part.from());
            }
            if (!part.key().equals(FanOut.key(original))
                    || part.to() <= next
                    || part.to() > experiment.replications()
                    || !experiment.tally().absorb(part.tally())) {
                throw InputException.bad(
                        "the partial result from " + part.from() + " to " + part.to(),
                        "is damaged, or belongs to another request or version",
                        "Merge only unchanged parts of one request, with the version that made them.");
            }
            next = part.to();
        }
        if (whole && next != experiment.replications()) {
            throw gap(next, experiment.replications());
        }
        return whole ? experiment.result() : FanOut.partial(experiment, from, next, original);
    }

    private static InputException gap(int reached, int resumed) {
        return InputException.bad(
                "partials",
                (resumed > reached ? "lack" : "repeat") + " the replications from " + Math.min(reached, resumed)
                        + " to " + Math.max(reached, resumed),
                "Give each range exactly once.");
    }

    private static Partial read(JsonNode json, String place) {
        String remedy = "Give a partial result unchanged, as simulate or study returned it for a `replicationRange`.";
        if (!json.has("tally")) {
            throw InputException.bad(place, "is not a partial result", remedy);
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
}
