package org.fairpoints.api.fanout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.fanout.FanOut.Plan;
import org.fairpoints.api.fanout.FanOut.Splittable;
import org.fairpoints.api.invocation.ExperimentRunner;
import org.fairpoints.api.invocation.Invocation;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.paper.tally.Experiment;
import org.fairpoints.support.Doc;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** Splits a run into groups of shards whose partial results fit in a state. */
public final class ShardPlanner {
    /** Step Functions carries 256 KiB a state; the rest is room for what surrounds the partial results. */
    private static final int STATE_BYTES = 220 << 10;

    /** An inline Map state runs at most this many iterations at once. */
    private static final int MOST_IN_GROUP = 40;

    private static final double SECONDS_PER_SHARD = 10;

    public record Request(
            @Doc("The function to split.") @Nullable Splittable function,
            @Doc("Its request, as JSON.") @Nullable JsonNode request,

            @Doc("How many shards. Default: enough for each to take about ten seconds.") @Nullable
            Integer shards,

            @Doc("How many shards may run at once. Default: 5.") @Nullable
            Integer concurrency) {}

    private ShardPlanner() {}

    public static Record plan(Request request, Function<Splittable, Operation<?, ?>> catalog, Invocation invocation) {
        Splittable function = Require.given("function", request.function(), "Choose simulate or study.");
        JsonNode given = Require.given("request", request.request(), "Give the request of the function to split.");
        JsonNode json = given.isTextual() ? Json.parse(given.asText(), "request") : given;
        ExperimentRunner planner = (experiment, original) -> split(request, experiment, original);
        return invocation.passOn(catalog.apply(function).call(json, invocation.call, planner));
    }

    /** The shards are merged in two rounds, so there are about as many groups as there are shards in each. */
    private static Plan split(Request request, Experiment<?> experiment, Invocation original) {
        int all = experiment.replications();
        FanOut.Partial whole = FanOut.partial(experiment, 0, all, original);
        String besideTally = Json.compact(original.answer(whole).json().without("tally"));
        int bytesEach = experiment.tally().mostPackedChars() + besideTally.getBytes(UTF_8).length + 16;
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
        FanOut.requireFits(experiment, Math.floorDiv(all + shards - 1, shards), original.call.limits());
        List<List<Integer>> ranges = IntStream.range(0, shards)
                .mapToObj(shard ->
                        List.of((int) ((long) all * shard / shards), (int) ((long) all * (shard + 1) / shards)))
                .toList();
        int size = (int) Math.ceil(Math.sqrt(shards));
        List<Plan.Group> groups = IntStream.iterate(0, from -> from < shards, from -> from + size)
                .mapToObj(from -> new Plan.Group(ranges.subList(from, Math.min(shards, from + size))))
                .toList();
        int concurrency = Require.between("concurrency", requireNonNullElse(request.concurrency(), 5), 1, 10_000);
        int groupsAtOnce = (concurrency + size - 1) / size;
        return new Plan(
                whole.function(), whole.request(), all, shards, groupsAtOnce, concurrency / groupsAtOnce, groups);
    }
}
