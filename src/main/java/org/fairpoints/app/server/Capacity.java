package org.fairpoints.app.server;

import java.time.Duration;
import org.fairpoints.support.Limits;

/**
 * How much the server takes on at once.
 *
 * @param calls heavy calls that run together
 * @param queue those that may wait; more get 503
 */
public record Capacity(int calls, int queue, Duration deadline) {
    /** Parsing a request can take six times its size, and the calls that run together share the heap. */
    private static final int HEAP_PER_REQUEST_BYTE = 12;

    /** Lambda takes 6 MB a request, and an upload travels in it as base64. */
    private static final long LAMBDA_UPLOAD_BYTES = 4_400_000;

    public static Capacity fromEnvironment() {
        return new Capacity(
                (int) Limits.setting(
                        "FAIRPOINTS_CONCURRENT_CALLS",
                        Limits.onLambda() ? 1 : Math.min(4, Runtime.getRuntime().availableProcessors())),
                (int) Limits.setting("FAIRPOINTS_QUEUE", 16),
                Limits.deadline());
    }

    public Limits limits() {
        return Limits.forServer(calls);
    }

    /** The largest body that is read as it arrives: a log at its limit, with room for its offers. */
    long fileBytes() {
        return limits().logBytes() / 3 * 4 + Limits.MEGABYTE;
    }

    /** The largest body that is held whole: a log at its limit in base64, or less where the heap is small. */
    public long requestBytes() {
        return Math.min(
                Integer.MAX_VALUE / 2,
                Math.min(fileBytes(), Runtime.getRuntime().maxMemory() / HEAP_PER_REQUEST_BYTE / Math.max(2, calls)));
    }

    /** All bodies held at once. */
    long bufferBytes() {
        return Runtime.getRuntime().maxMemory() / 8;
    }

    /** What a browser may send. */
    public long uploadBytes() {
        return Math.min(Limits.onLambda() ? LAMBDA_UPLOAD_BYTES : Long.MAX_VALUE, fileBytes() - (64 << 10));
    }
}
