package org.fairpoints.serverless;

import org.fairpoints.api.binding.Json;
import org.fairpoints.api.invocation.Problem;

/** A failed Lambda invocation. Its message is the problem as JSON. */
final class InvocationFailed extends RuntimeException {
    private static final long serialVersionUID = 1;

    InvocationFailed(Problem problem) {
        super(Json.compact(problem), null, false, false);
    }
}
