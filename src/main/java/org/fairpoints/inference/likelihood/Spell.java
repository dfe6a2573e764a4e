package org.fairpoints.inference.likelihood;

/** A spell of {@link Histories}, unpacked with what the parameters make of it. Instances are reused from customer to customer. */
final class Spell {
    int state;
    int block;
    int stage;
    int stampsHeld;
    int flags;
    double idle;

    /** 1 if it ends in a visit, and otherwise 0. Sums multiply by it, which is faster than a branch that cannot be foreseen. */
    double visits;

    /** In years, at the middle of the part of the block in which they were a customer. */
    double tenure;

    /** What multiplies the rate of a node. */
    double factor;

    double hazard;

    /** In the tail: the hazard as a chance. */
    double leaves;

    /** The derivatives of the log-likelihood by the logarithms of the rate and the hazard, summed over the nodes so far. */
    double byRate;

    double byHazard;

    boolean has(int flag) {
        return (flags & flag) != 0;
    }

    double rate(double[] nodeRate) {
        return nodeRate[state] * factor;
    }
}
