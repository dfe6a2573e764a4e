package org.fairpoints.app.server;

import static java.util.Objects.requireNonNullElse;

import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** Runs calls off the event loop, a bounded number at a time, and stops those that nobody waits for any more. */
@Singleton
public class Workers {
    /** A light call with a body this small takes milliseconds, and need not queue behind heavy ones. */
    private static final long LIGHT_BYTES = 16 << 10;

    private static final int LIGHT_QUEUE = 256;

    private final Capacity capacity = Capacity.fromEnvironment();
    private final Limits limits = capacity.limits();
    private final ThreadPoolExecutor heavy = pool(capacity.calls(), capacity.queue());
    private final ThreadPoolExecutor light = pool(2, LIGHT_QUEUE);

    private final ProgressBoard board;

    /** The call that has the larger share of the heap, if one has. */
    private final AtomicReference<@Nullable RoutingContext> largeShare = new AtomicReference<>();

    Workers(ProgressBoard board) {
        this.board = board;
    }

    private static ThreadPoolExecutor pool(int threads, int queue) {
        return new ThreadPoolExecutor(threads, threads, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(queue), task -> {
            Thread thread = new Thread(task, "fairpoints-worker");
            thread.setDaemon(true);
            return thread;
        });
    }

    public Capacity capacity() {
        return capacity;
    }

    public Limits limits() {
        return limits;
    }

    /** The task's result. It fails with a {@link Refusal} if the queue is full or the deadline passes. */
    public <T> CompletableFuture<T> submit(RoutingContext context, Operation.Cost cost, Function<Work, T> task) {
        ThreadPoolExecutor pool = isQuick(context, cost) ? light : heavy;
        CompletableFuture<T> result = new CompletableFuture<>();
        long due = System.nanoTime() + capacity.deadline().toNanos();
        Work work = new Work(
                Runtime.getRuntime().availableProcessors(),
                () -> result.isDone()
                        || System.nanoTime() - Body.waitedNanos(context) - due > 0
                        || context.response().closed(),
                board.of(context),
                () -> {
                    if (!largeShare.compareAndSet(null, context) && !largeShare.compareAndSet(context, context)) {
                        throw Refusal.busy();
                    }
                });
        Runnable job = () -> {
            try {
                work.checkpoint();
                T answer = task.apply(work);
                largeShare.compareAndSet(context, null);
                result.complete(answer);
            } catch (CancellationException e) {
                result.completeExceptionally(overdue());
            } catch (RuntimeException | Error e) {
                result.completeExceptionally(e);
            } finally {
                largeShare.compareAndSet(context, null);
            }
        };
        try {
            pool.execute(job);
        } catch (RejectedExecutionException e) {
            result.completeExceptionally(Refusal.busy());
        }
        // A client that has gone gives up its place in the queue at once.
        Gate.onEnd(context, () -> {
            pool.remove(job);
            result.completeExceptionally(overdue());
        });
        return result;
    }

    /** A download may be slow, however small the request that names it, and a packed request may be large. */
    private static boolean isQuick(RoutingContext context, Operation.Cost cost) {
        return cost == Operation.Cost.LIGHT
                && Body.size(context) <= LIGHT_BYTES
                && !BodyKind.isGzipped(context.request())
                && !Body.mentions(context, "s3:")
                && !requireNonNullElse(context.request().query(), "").contains("=s3");
    }

    private Refusal overdue() {
        return new Refusal(
                503,
                "Deadline passed",
                "The request was not done within " + capacity.deadline().toSeconds()
                        + " s, and was stopped. Try again when the server is less busy, ask for less, or use the command line.");
    }
}
