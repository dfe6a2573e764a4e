package org.fairpoints.program.rules;

/** What a till does with a fraction of a point. */
public enum Rounding {
    DOWN,
    NEAREST,
    NONE,
    /** Only whole units of money earn, so that 4.90 at 10 points a unit earns 40. */
    WHOLE_SPEND;

    /** Keeps 2.9999999 points, from 0.1 × 30, from being rounded down to 2. */
    private static final double SLACK = 1e-4;

    public double points(double perVisit, double perSpend, double spend) {
        double points = perVisit + perSpend * (this == WHOLE_SPEND ? Math.floor(spend + SLACK) : spend);
        return switch (this) {
            case DOWN, WHOLE_SPEND -> Math.floor(points + SLACK);
            case NEAREST -> Math.floor(points + 0.5);
            case NONE -> points;
        };
    }
}
