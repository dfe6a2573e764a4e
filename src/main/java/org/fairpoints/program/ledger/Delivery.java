package org.fairpoints.program.ledger;

import java.util.List;

/**
 * Whether a till gave a trial's offer to those who were to get it, and to nobody else. The counts are of the customers whose
 * points or rewards show it either way.
 *
 * @param got those who were to get it and did, and {@code missed} those who did not
 * @param leaked those who were not to get it and did, and {@code spared} those who did not
 * @param reach the share of compliers: those who got it in the first group, less those in the second, beyond the till's usual slips
 * @param wrongLocations those at which most customers got the other group's terms
 */
public record Delivery(
        Verdict verdict, int got, int missed, int leaked, int spared, double reach, List<String> wrongLocations) {
    public static final Delivery UNKNOWN = new Delivery(Verdict.UNKNOWN, 0, 0, 0, 0, 1, List.of());

    /** What the log shows. */
    public enum Verdict {
        /** Too few customers' points or rewards are in the log. The trial is read as listed. */
        UNKNOWN,
        AS_LISTED,
        /** The groups still differ enough to be compared, once that is allowed for. */
        PARTLY,
        /** The trial says nothing of the offer. */
        FAILED
    }

    /** As far as the log shows. */
    public boolean isAsListed() {
        return verdict == Verdict.AS_LISTED || verdict == Verdict.UNKNOWN;
    }
}
