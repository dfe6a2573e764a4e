package org.fairpoints.model;

import org.fairpoints.support.Require;

/** Points are lost once more than so many days have passed. */
public record Expiry(int days, From from) {
    /** What the days are counted from. */
    public enum From {
        /** The whole balance is lost after so long without a visit. */
        LAST_VISIT,
        /** Each point is lost so long after it was earned. The oldest are spent first. */
        EARNING
    }

    public Expiry {
        Require.between("expiryDays", days, 1, 36_500);
    }
}
