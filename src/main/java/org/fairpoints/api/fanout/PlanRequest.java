package org.fairpoints.api.fanout;

import com.fasterxml.jackson.databind.JsonNode;
import org.fairpoints.support.Doc;
import org.jspecify.annotations.Nullable;

/** The request of {@code plan}. */
public record PlanRequest(
        @Doc("The function to split.") FanOut.@Nullable Splittable function,
        @Doc("Its request, as JSON.") @Nullable JsonNode request,

        @Doc("How many shards. Default: enough for each to take about ten seconds.") @Nullable
        Integer shards,

        @Doc("How many shards may run at once. Default: 5.") @Nullable
        Integer concurrency) {}
