package org.fairpoints.app.server;

import io.vertx.core.Context;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.fairpoints.input.table.GzipMembers;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Words;

/**
 * A request's body, in memory alone and counted against one budget. The frameworks would parse it on the event loop, where a
 * large one stalls health checks, or spool it to disk, where an upload must never be.
 *
 * <p>Only the connection's event loop changes a body, so it takes no lock. One would deadlock: a worker ends a response while it holds
 * the connection's lock, which the event loop needs to ask whether the request has ended.
 */
public final class Body {
    private static final String KEY = Body.class.getName();

    /** Patience runs down while we wait for the client, and each byte that arrives buys some back, up to this many seconds. */
    private static final double PATIENCE_SECONDS = 20;

    private static final double BYTES_FOR_A_SECOND = 50_000;

    private static final byte[] START_OF_A_FILE = {'a'};

    /** Of a file, only this much waits to be read. The client is then held back. */
    private static final long WINDOW_BYTES = Limits.MEGABYTE;

    /**
     * How large a body may be.
     *
     * @param held the bytes of all bodies, which must stay within {@code budget}
     */
    record Room(AtomicLong held, long budget, long wholeBytes, long fileBytes) {}

    private final RoutingContext context;
    private final Context eventLoop;
    private final Room room;
    private final long declared;
    private final ArrivingBytes bytes;
    private BodyKind kind = BodyKind.WHOLE;
    private volatile long size;
    private long counted;
    private double patience = PATIENCE_SECONDS;
    private boolean awaited = true;
    private boolean passedOn;
    private boolean refused;

    private Body(RoutingContext context, Room room) {
        this.context = context;
        this.room = room;
        String length = Headers.text(context.request(), "Content-Length");
        this.declared = length.matches("[0-9]{1,18}") ? Long.parseLong(length) : 0;
        this.eventLoop = context.vertx().getOrCreateContext();
        this.bytes = new ArrivingBytes(() -> eventLoop.runOnContext(unused -> {
            awaited = true;
            context.request().resume();
        }));
    }

    /** Passes the request on once its body is there, or for a large file its start. */
    static void gather(RoutingContext context, Room room) {
        Body body = new Body(context, room);
        HttpServerRequest request = context.request();
        // Until its first bytes show whether it is JSON, a body that could be a file gets a file's larger limit.
        body.kind = BodyKind.of(context.normalizedPath(), request, START_OF_A_FILE);
        if (!BodyKind.isGzipped(request)
                && !Headers.text(request, "Content-Encoding").matches("(?i)|identity|utf-?8")) {
            body.refuse(
                    new Refusal(
                            415,
                            "Unknown encoding",
                            "Of the values of Content-Encoding, only gzip is taken. Send the body plain, or packed with gzip."));
        }
        if (body.refused || !body.hasRoomFor(body.declared)) {
            return;
        }
        long timer = context.vertx().setPeriodic(1000, unused -> body.waitASecond());
        context.put(KEY, body).addEndHandler(ended -> {
            context.vertx().cancelTimer(timer);
            body.eventLoop.runOnContext(unused -> body.release());
        });
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            context.response().writeContinue();
        }
        // A client that hangs up is no fault of ours, and the end handler above cleans up after it.
        request.exceptionHandler(hungUp -> body.drop())
                .handler(body::add)
                .endHandler(unused -> body.complete())
                .resume();
    }

    private long mostBytes() {
        return kind == BodyKind.WHOLE ? room.wholeBytes() : room.fileBytes();
    }

    private boolean hasRoomFor(long total) {
        long most = mostBytes();
        if (total > most) {
            refuse(tooLarge(most));
        } else if (room.held().get() + heldOf(total) - counted > room.budget()) {
            refuse(Refusal.busy());
        }
        return !refused;
    }

    private InputException tooLarge(long most) {
        return InputException.tooLarge(
                "the request",
                "is larger than the " + Words.megabytes(most) + " that this server takes",
                kind == BodyKind.WHOLE
                        ? "Send the log itself as the body of the request, with the options in the query, or use the command line."
                        : "Compress it with gzip, or use the command line, which has no such limit.");
    }

    private long heldOf(long total) {
        return kind == BodyKind.WHOLE ? total : Math.min(total, WINDOW_BYTES);
    }

    private void waitASecond() {
        patience -= awaited && !context.request().isEnded() ? 1 : 0;
        if (patience <= 0) {
            refuse(Refusal.tooSlow());
        }
    }

    private void refuse(RuntimeException reason) {
        if (!refused) {
            refused = true;
            bytes.fail(reason);
            if (!passedOn) {
                context.fail(reason);
            }
        }
    }

    private void drop() {
        refused = true;
        bytes.fail(new CancellationException("the client has gone"));
    }

    /** An idle connection keeps its last request, so a body that no worker took must be let go by hand. */
    private void release() {
        drop();
        room.held().addAndGet(-counted);
        counted = 0;
        if (passedOn) {
            Gate.discardRest(context);
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the event loop writes the size.
    private void add(Buffer chunk) {
        byte[] arrived = chunk.getBytes();
        if (size == 0) {
            kind = BodyKind.of(context.normalizedPath(), context.request(), arrived);
        }
        if (refused || arrived.length == 0 || !hasRoomFor(Math.max(size == 0 ? declared : 0, size + arrived.length))) {
            return;
        }
        size += arrived.length;
        patience = Math.min(PATIENCE_SECONDS, patience + arrived.length / BYTES_FOR_A_SECOND);
        room.held().addAndGet(heldOf(size) - counted);
        counted = heldOf(size);
        if (bytes.add(arrived) >= WINDOW_BYTES && kind != BodyKind.WHOLE) {
            // Pausing comes first, since a refusal further on resumes the request to discard the rest.
            context.request().pause();
            awaited = false;
            passOn();
        }
    }

    private void complete() {
        if (!refused) {
            kind = size == 0 && kind == BodyKind.FILE
                    ? BodyKind.of(context.normalizedPath(), context.request(), new byte[0])
                    : kind;
            bytes.complete();
            passOn();
        }
    }

    private void passOn() {
        if (!passedOn) {
            passedOn = true;
            // Without these headers, the frameworks take the request to have no body, and leave it alone.
            context.request()
                    .headers()
                    .remove("Content-Length")
                    .remove("Transfer-Encoding")
                    .remove("Expect");
            context.next();
        }
    }

    private static Optional<Body> of(RoutingContext context) {
        return Optional.ofNullable(context.get(KEY));
    }

    /** What has arrived so far. */
    public static long size(RoutingContext context) {
        return of(context).map(body -> body.size).orElse(0L);
    }

    /** Whether a small body that has arrived holds this ASCII text. */
    static boolean mentions(RoutingContext context, String text) {
        return of(context)
                .filter(body -> body.bytes.unreadText().contains(text))
                .isPresent();
    }

    /** As the client gave it; 0 if it did not. */
    public static long declaredSize(RoutingContext context) {
        return of(context).map(body -> body.declared).orElse(0L);
    }

    public static BodyKind kind(RoutingContext context) {
        return of(context).map(body -> body.kind).orElse(BodyKind.WHOLE);
    }

    /** How long a worker has waited for the client. */
    static long waitedNanos(RoutingContext context) {
        return of(context).map(body -> body.bytes.waitedNanos()).orElse(0L);
    }

    /** For a worker: reading may wait for the client. A file stays packed, since its own reader unpacks it within the limits for files. */
    public static InputStream stream(RoutingContext context) {
        return of(context)
                .map(body -> body.kind != BodyKind.FILE && BodyKind.isGzipped(context.request())
                        ? body.unpacked()
                        : body.bytes)
                .orElseGet(InputStream::nullInputStream);
    }

    private InputStream unpacked() {
        long most = mostBytes();
        try {
            return BoundedInputStream.builder()
                    .setInputStream(new GzipMembers(new BufferedInputStream(bytes)))
                    .setMaxCount(most + 1)
                    .setOnMaxCount((max, count) -> {
                        throw tooLarge(most);
                    })
                    .get();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The bytes of a body that is held whole, once: they are let go here. */
    public static byte[] take(RoutingContext context) {
        try {
            return BodyKind.isGzipped(context.request())
                    ? stream(context).readAllBytes()
                    : IOUtils.toByteArray(stream(context), (int) size(context));
        } catch (IOException e) {
            throw InputException.bad(
                    "the request",
                    "is not whole gzip, as its Content-Encoding says",
                    "Pack it with gzip, or leave that header out.");
        }
    }
}
