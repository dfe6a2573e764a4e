package org.fairpoints.ledger;

/** What a till does with a fraction of a point. */
public enum Rounding {
    DOWN,
    NEAREST,
    NONE;

    /** Keeps 2.9999999 points, from 0.1 × 30, from being rounded down to 2. */
    private static final double SLACK = 1e-4;

    double of(double points) {
        return switch (this) {
            case DOWN -> Math.floor(points + SLACK);
            case NEAREST -> Math.floor(points + 0.5);
            case NONE -> points;
        };
    }
}
