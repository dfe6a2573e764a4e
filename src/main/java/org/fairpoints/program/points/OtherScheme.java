package org.fairpoints.program.points;

/** A loyalty scheme that a log shows, and that has no threshold for us to advise on. */
public enum OtherScheme {
    /** Points are spent in any amount, like money. */
    CASH_BACK,
    /** Points vary from sale to sale, and too few are spent to show what a reward costs. */
    POINTS_WITHOUT_REWARDS
}
