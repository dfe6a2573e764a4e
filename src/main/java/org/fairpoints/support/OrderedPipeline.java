package org.fairpoints.support;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes items from a source one at a time, works on several at once, and hands them on in their order. */
public final class OrderedPipeline<T> {
    private final Supplier<Optional<T>> source;
    private final Consumer<T> step;
    private final Consumer<T> sink;
    private final Semaphore room;
    private final Object taking = new Object();
    private final Map<Long, T> ready = new HashMap<>();
    private long taken;
    private long handedOn;
    private boolean handing;
    private volatile boolean ended;

    private OrderedPipeline(Supplier<Optional<T>> source, Consumer<T> step, Consumer<T> sink, int threads) {
        this.source = source;
        this.step = step;
        this.sink = sink;
        this.room = new Semaphore(2 * threads);
    }

    /** Only {@code step} runs on several threads at once. */
    public static <T> void run(
            Work work, int threads, Supplier<Optional<T>> source, Consumer<T> step, Consumer<T> sink) {
        OrderedPipeline<T> pipeline = new OrderedPipeline<>(source, step, sink, threads);
        work.forEach(threads, thread -> {
            try {
                while (pipeline.advance()) {
                    work.checkpoint();
                }
            } finally {
                // Whether the source is used up or something failed, nobody may wait for room any more.
                pipeline.ended = true;
                pipeline.room.release(threads);
            }
        });
    }

    private boolean advance() {
        room.acquireUninterruptibly();
        long number;
        Optional<T> item;
        synchronized (taking) {
            item = ended ? Optional.empty() : source.get();
            number = taken++;
        }
        item.ifPresent(found -> {
            step.accept(found);
            for (T next = finished(number, found); next != null; next = following()) {
                sink.accept(next);
            }
        });
        return item.isPresent();
    }

    /** The thread that gets an item here hands on all that are ready, while the others go on working. */
    private synchronized @Nullable T finished(long number, T item) {
        ready.put(number, item);
        T next = handing ? null : ready.remove(handedOn);
        handing |= next != null;
        return next;
    }

    private synchronized @Nullable T following() {
        room.release();
        T next = ready.remove(++handedOn);
        handing = next != null;
        return next;
    }
}
