package org.fairpoints.learning;

import java.util.concurrent.atomic.AtomicLong;
import org.fairpoints.support.Work;

/** Independent replications that add to a tally, and a result that is read from the tally alone. */
public interface Experiment<R> {
    Tally tally();

    int replications();

    /** A rough cost of one replication, on one core of a small server. */
    double secondsEach();

    /** A rough size of the tables that it needs. */
    long bytes();

    void replicate(int replication, Work work);

    R result();

    /** Runs the replications from {@code from} up to but not including {@code to}. */
    default void run(int from, int to, Work work) {
        AtomicLong done = new AtomicLong();
        Work inner = work.serial();
        work.forEach(to - from, index -> {
            replicate(from + index, inner);
            work.progress().report(done.incrementAndGet(), to - from);
        });
    }
}
