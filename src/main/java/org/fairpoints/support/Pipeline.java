package org.fairpoints.support;

import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The queue behind {@link Work#inOrder}. Every thread takes, runs and consumes tasks, so none waits while there is work. */
final class Pipeline<T> {
    private final Supplier<Optional<Supplier<T>>> source;
    private final Consumer<T> consumer;
    private final int mostWaiting;
    private final Queue<Future<T>> waiting = new ConcurrentLinkedQueue<>();
    /** Those of the waiting tasks that no thread has begun. */
    private final Queue<FutureTask<T>> ready = new ConcurrentLinkedQueue<>();

    private final Lock taking = new ReentrantLock();
    private final Lock consuming = new ReentrantLock();
    private volatile boolean ended;
    private boolean failed;

    /** {@code mostWaiting} bounds the results that are held until an earlier one is ready. */
    Pipeline(Supplier<Optional<Supplier<T>>> source, Consumer<T> consumer, int mostWaiting) {
        this.source = source;
        this.consumer = consumer;
        this.mostWaiting = mostWaiting;
    }

    void work() {
        try {
            for (Optional<FutureTask<T>> task = take(); task.isPresent(); task = take()) {
                task.get().run();
                if (waiting.size() > mostWaiting) {
                    consuming.lock();
                    consumeDownTo(mostWaiting);
                } else if (consuming.tryLock()) {
                    consumeDownTo(Integer.MAX_VALUE);
                }
            }
        } finally {
            ended = true;
        }
    }

    void finish() {
        consuming.lock();
        consumeDownTo(0);
    }

    /** A thread that finds the source free takes some tasks ahead, so that another seldom has to wait for it. */
    private Optional<FutureTask<T>> take() {
        if (taking.tryLock()) {
            takeAhead();
        }
        while (true) {
            boolean isLast = ended;
            FutureTask<T> task = ready.poll();
            if (task != null || isLast) {
                return Optional.ofNullable(task);
            }
            taking.lock();
            takeAhead();
        }
    }

    /** Call it with {@code taking} locked, which it unlocks. */
    private void takeAhead() {
        try {
            for (int count = ready.size(); count < mostWaiting / 2 && !ended; count++) {
                source.get()
                        .map(next -> new FutureTask<>(next::get))
                        .ifPresentOrElse(
                                task -> {
                                    waiting.add(task);
                                    ready.add(task);
                                },
                                () -> ended = true);
            }
        } catch (RuntimeException failure) {
            waiting.add(CompletableFuture.failedFuture(failure));
            ended = true;
        } finally {
            taking.unlock();
        }
    }

    /** Consumes the results that are ready, and waits for others while more than so many are left. Call it with {@code consuming} locked, which it unlocks. */
    private void consumeDownTo(int left) {
        try {
            while (!failed && !waiting.isEmpty() && (waiting.element().isDone() || waiting.size() > left)) {
                // It stays set if either call throws, so that no other thread consumes past a failure.
                failed = true;
                consumer.accept(Work.await(waiting.remove()));
                failed = false;
            }
        } finally {
            consuming.unlock();
        }
    }
}
