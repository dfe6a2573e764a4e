package org.fairpoints.paper.tally;

import java.util.concurrent.atomic.AtomicLong;
import org.fairpoints.support.Require;
import org.fairpoints.support.Stage;
import org.fairpoints.support.Work;

/** Independent replications that add to a tally, and a result that is read from the tally alone. */
public abstract class Experiment<R> {
    protected final Tally tally;
    private final int replications;

    protected Experiment(Tally tally, int replications) {
        this.tally = tally;
        this.replications = Require.between("replications", replications, 1, Tally.MOST_REPLICATIONS);
    }

    public final Tally tally() {
        return tally;
    }

    public final int replications() {
        return replications;
    }

    /** A rough cost of one replication, on one core of a small server. */
    public abstract double secondsEach();

    /** A rough size of the tables that it needs. */
    public abstract long bytes();

    public abstract void replicate(int replication, Work work);

    public abstract R result();

    /** Runs the replications from {@code from} up to but not including {@code to}. */
    public final void run(int from, int to, Work work) {
        AtomicLong done = new AtomicLong();
        Work inner = work.serial();
        work.forEach(to - from, index -> {
            replicate(from + index, inner);
            work.progress().report(Stage.SIMULATING, done.incrementAndGet(), to - from);
        });
    }
}
