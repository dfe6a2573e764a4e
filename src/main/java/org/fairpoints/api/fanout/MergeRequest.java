package org.fairpoints.api.fanout;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.fairpoints.support.Doc;
import org.jspecify.annotations.Nullable;

/** The request of {@code merge}. */
public record MergeRequest(
        @Doc("The partial results, in any order.") @Nullable List<JsonNode> partials,

        @Doc("Return a partial result again, for a later merge.") @Nullable
        Boolean keepPartial) {}
