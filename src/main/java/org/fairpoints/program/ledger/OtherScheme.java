package org.fairpoints.program.ledger;

/** A loyalty scheme that a log shows, and that has no threshold for us to advise on. */
public enum OtherScheme {
    /** Points are spent in any amount, like money. */
    CASH_BACK,
    /** Points vary from sale to sale, and too few are spent to show what a reward costs. */
    POINTS_WITHOUT_REWARDS;

    /** As in "The log shows …". */
    public String description() {
        return this == CASH_BACK
                ? "a cash-back scheme: points are spent in any amount, or in steps that about one visit pays for, so there is no threshold to work toward"
                : "points that vary from sale to sale, but too few rewards to tell what one costs";
    }

    public String remedy() {
        return this == CASH_BACK
                ? "If a reward has a fixed price all the same, or a buy-N card runs beside it, give that `threshold`. If the column is no loyalty scheme, set `pointsColumn` to none."
                : "If a reward costs a fixed number of points, give it as `threshold`. If the column is no loyalty scheme, set `pointsColumn` to none.";
    }
}
