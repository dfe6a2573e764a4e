package org.fairpoints.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Runs the heavy loops of one call: on several threads, with progress, and only while the answer is wanted.
 *
 * @param abandoned true once a deadline has passed or the caller has gone
 * @param largeShare claims the larger part of a shared heap for this call, and throws if another has it
 */
public record Work(int threads, BooleanSupplier abandoned, Progress progress, Runnable largeShare) {
    /** For a call that has the heap to itself. */
    public Work(int threads, BooleanSupplier abandoned, Progress progress) {
        this(threads, abandoned, progress, () -> {});
    }

    private static final ExecutorService HELPERS = Executors.newCachedThreadPool(Work::helper);

    private static final int MOST_SLICES = 8;

    /** Hears how far a long run has come, from any thread. */
    public interface Progress {
        Progress UNSEEN = (stage, done, total) -> {};

        /** {@code total} is 0 where it is not known. */
        void report(Stage stage, long done, long total);
    }

    public static Work on(int threads) {
        return new Work(threads, () -> false, Progress.UNSEEN);
    }

    public static <T> CompletableFuture<T> inBackground(Supplier<T> task) {
        return CompletableFuture.supplyAsync(task, HELPERS);
    }

    /** Starts a task beside the caller's own, if there are threads for that. Its result, or its failure, comes when it is asked for. */
    public <T> Supplier<T> beside(Supplier<T> task) {
        Future<T> running = threads > 1 ? inBackground(task) : CompletableFuture.completedFuture(task.get());
        return () -> await(running);
    }

    /** The same deadline on the calling thread alone, for loops inside a parallel one. */
    public Work serial() {
        return new Work(1, abandoned, Progress.UNSEEN);
    }

    public void checkpoint() {
        if (abandoned.getAsBoolean()) {
            throw new CancellationException("the answer is no longer wanted");
        }
    }

    /** The results of tasks 0 to {@code count - 1}, in that order whatever the number of threads. */
    public <T> List<T> map(int count, IntFunction<T> task) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        forEach(count, index -> results.set(index, task.apply(index)));
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    /** The results for the slices of so many items, in order. */
    public <T> List<T> mapSlices(int count, Function<Slice, T> task) {
        List<Slice> slices = Slice.of(count, MOST_SLICES);
        return map(slices.size(), index -> task.apply(slices.get(index)));
    }

    public void forSlices(int count, Consumer<Slice> task) {
        List<Slice> slices = Slice.of(count, MOST_SLICES);
        forEach(slices.size(), index -> task.accept(slices.get(index)));
    }

    /** Runs some tasks that do not depend on each other. */
    public void all(Runnable... tasks) {
        forEach(tasks.length, index -> tasks[index].run());
    }

    public void forEach(int count, IntConsumer task) {
        AtomicInteger next = new AtomicInteger();
        Runnable worker = () -> {
            try {
                for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                    checkpoint();
                    task.accept(index);
                }
            } finally {
                next.set(count);
            }
        };
        List<Future<?>> helpers = new ArrayList<>();
        for (int helper = 1; helper < Math.min(threads, count); helper++) {
            helpers.add(HELPERS.submit(worker));
        }
        try {
            worker.run();
        } finally {
            helpers.forEach(Work::await);
        }
    }

    /**
     * Takes tasks from a source until it is used up, runs several at once, and consumes their results in order. The first failure
     * in that order is the one that is thrown. The source and the consumer are each called by one thread at a time.
     */
    public <T> void inOrder(Supplier<Optional<Supplier<T>>> source, Consumer<T> consumer) {
        Pipeline<T> pipeline = new Pipeline<>(source, consumer, 4 * threads);
        forEach(threads, unused -> pipeline.work());
        pipeline.finish();
    }

    private static Thread helper(Runnable task) {
        Thread thread = new Thread(task, "fairpoints-helper");
        thread.setDaemon(true);
        return thread;
    }

    static <T> T await(Future<T> helper) {
        try {
            return helper.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }
}
