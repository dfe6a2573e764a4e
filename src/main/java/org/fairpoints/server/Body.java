package org.fairpoints.server;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.impl.RoutingContextInternal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/**
 * A request's body, held in memory alone and counted against one budget. The frameworks would parse it on the event
 * loop, where a large one stalls health checks, or spool it to disk, where an upload must never be.
 */
public final class Body {
    private static final String KEY = Body.class.getName();
    private static final long SLOWEST_UPLOAD_MILLIS = 300_000;

    private final RoutingContext context;
    private final AtomicLong held;
    private final long mostBytes;
    private final long budget;
    private final List<byte[]> chunks = new ArrayList<>();
    private long size;
    private boolean settled;

    private Body(RoutingContext context, AtomicLong held, long mostBytes, long budget) {
        this.context = context;
        this.held = held;
        this.mostBytes = mostBytes;
        this.budget = budget;
    }

    /** Gathers the body, then passes the request on. {@code held} counts the bytes of all bodies. */
    static void gather(RoutingContext context, AtomicLong held, long mostBytes, long budget) {
        Body body = new Body(context, held, mostBytes, budget);
        HttpServerRequest request = context.request();
        String declared = requireNonNullElse(request.getHeader("Content-Length"), "");
        if (declared.matches("[0-9]{1,18}") && !body.hasRoomFor(Long.parseLong(declared))) {
            return;
        }
        long timer = context.vertx()
                .setTimer(
                        SLOWEST_UPLOAD_MILLIS,
                        unused -> body.refuse(
                                new Refusal(
                                        408,
                                        "Too slow",
                                        "The upload did not arrive within five minutes. Compress the file, or use the command line.")));
        context.put(KEY, body).addEndHandler(ended -> {
            context.vertx().cancelTimer(timer);
            body.settled = true;
            held.addAndGet(-body.size);
            body.discard();
        });
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            context.response().writeContinue();
        }
        // A client that hangs up is no fault of ours, and the end handler above cleans up after it.
        request.exceptionHandler(hungUp -> body.settled = true)
                .handler(body::add)
                .endHandler(unused -> body.complete())
                .resume();
    }

    private boolean hasRoomFor(long more) {
        if (size + more > mostBytes) {
            refuse(InputException.tooLarge(
                    "the request",
                    "is larger than the " + Words.megabytes(mostBytes) + " that this server takes",
                    "Send the log as gzip in base64, or use the command line, which has no such limit."));
        } else if (held.get() + more > budget) {
            refuse(Refusal.busy());
        }
        return !settled;
    }

    private void refuse(RuntimeException reason) {
        if (!settled) {
            settled = true;
            discard();
            context.fail(reason);
        }
    }

    /** An idle connection keeps its last request, so a body that no worker took must be let go by hand. */
    private synchronized void discard() {
        chunks.clear();
    }

    private synchronized void drainTo(ByteBuffer bytes) {
        chunks.forEach(bytes::put);
        chunks.clear();
    }

    private void add(Buffer chunk) {
        if (!settled && hasRoomFor(chunk.length())) {
            size += chunk.length();
            held.addAndGet(chunk.length());
            chunks.add(chunk.getBytes());
        }
    }

    private void complete() {
        if (!settled) {
            settled = true;
            // The frameworks see an empty body that has already been read.
            RoutingContextInternal internal = (RoutingContextInternal) context;
            internal.visitHandler(RoutingContextInternal.BODY_HANDLER);
            internal.setBody(Buffer.buffer());
            context.next();
        }
    }

    public static long size(RoutingContext context) {
        return context.get(KEY) instanceof Body body ? body.size : 0;
    }

    /** The bytes, once: they are let go here. */
    public static byte[] take(RoutingContext context) {
        ByteBuffer bytes = ByteBuffer.allocate((int) size(context));
        if (context.get(KEY) instanceof Body body) {
            body.drainTo(bytes);
        }
        return bytes.array();
    }
}
