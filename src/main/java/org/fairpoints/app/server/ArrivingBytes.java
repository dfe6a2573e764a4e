package org.fairpoints.app.server;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Bytes on their way from the event loop, which adds them, to a worker, which reads them. */
final class ArrivingBytes extends InputStream {
    private final Deque<ByteBuffer> chunks = new ArrayDeque<>();
    private final Runnable askForMore;
    private long queued;

    private boolean complete;
    private @Nullable RuntimeException failure;
    private volatile long waitedNanos;

    ArrivingBytes(Runnable askForMore) {
        this.askForMore = askForMore;
    }

    /** Returns how many bytes now wait to be read. */
    synchronized long add(byte[] chunk) {
        chunks.add(ByteBuffer.wrap(chunk));
        queued += chunk.length;
        notifyAll();
        return queued;
    }

    synchronized void complete() {
        complete = true;
        notifyAll();
    }

    /** Lets the bytes go. A reader gets the failure, and so can never take part of a file for all of it. */
    synchronized void fail(RuntimeException reason) {
        failure = requireNonNullElse(failure, reason);
        chunks.clear();
        notifyAll();
    }

    synchronized String unreadText() {
        return chunks.stream()
                .map(chunk -> StandardCharsets.ISO_8859_1.decode(chunk.duplicate()))
                .collect(Collectors.joining());
    }

    long waitedNanos() {
        return waitedNanos;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public synchronized int read(byte[] into, int offset, int length) throws IOException {
        while (chunks.isEmpty() && !complete && failure == null) {
            await();
        }
        if (failure != null) {
            throw failure;
        }
        int count = 0;
        while (count < length && !chunks.isEmpty()) {
            ByteBuffer chunk = chunks.getFirst();
            int part = Math.min(length - count, chunk.remaining());
            chunk.get(into, offset + count, part);
            count += part;
            if (!chunk.hasRemaining()) {
                chunks.removeFirst();
            }
        }
        queued -= count;

        return count == 0 && length > 0 ? -1 : count;
    }

    @SuppressWarnings("WaitNotInLoop") // Its caller has the loop.
    private void await() throws InterruptedIOException {
        askForMore.run();
        long before = System.nanoTime();
        try {
            wait();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
        waitedNanos = waitedNanos + System.nanoTime() - before;
    }
}
