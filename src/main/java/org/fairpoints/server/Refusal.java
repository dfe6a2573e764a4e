package org.fairpoints.server;

import org.fairpoints.invocation.Problem;

/** A request turned down for a reason of the server's own, not for its content. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Problem problem;

    public Refusal(int status, String title, String detail) {
        super(detail, null, false, false);
        this.problem = Problem.of(status, title, detail);
    }

    static Refusal busy() {
        return new Refusal(503, "Busy", "The server is busy with other requests. Try again in a few seconds.");
    }

    Problem problem() {
        return problem;
    }
}
