package org.fairpoints.app.server;

import org.fairpoints.api.invocation.Problem;

/** A request turned down for a reason of the server's own, not for its content. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Problem problem;

    public Refusal(int status, String title, String detail) {
        super(detail, null, false, false);
        this.problem = Problem.of(status, title, detail);
    }

    static Refusal tooSlow() {
        return new Refusal(
                408,
                "Too slow",
                "The upload stalled, or stayed below 50 kB a second. Compress the file, or use the command line.");
    }

    public static Refusal noToken() {
        return new Refusal(
                401,
                "No valid token",
                "This server needs its access token. Send it as \"Authorization: Bearer TOKEN\", or in an event as its authtoken attribute.");
    }

    static Refusal busy() {
        return new Refusal(503, "Busy", "The server is busy with other requests. Try again in a few seconds.");
    }

    Problem problem() {
        return problem;
    }
}
