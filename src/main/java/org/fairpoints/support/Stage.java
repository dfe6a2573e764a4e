package org.fairpoints.support;

/** A part of a call that may take long. */
public enum Stage {
    /** Counted in bytes. */
    READING,
    /** Counted in steps. */
    FITTING,
    /** Counted in replications. */
    SIMULATING;

    public String describe(long done, long total) {
        return switch (this) {
            case READING -> "read " + Words.megabytes(done) + (total > 0 ? " of " + Words.megabytes(total) : "");
            case FITTING -> "fitting the model, step " + Math.min(total, done + 1) + " of " + total;
            case SIMULATING -> Words.whole(done) + " of " + Words.count(total, "replication");
        };
    }
}
