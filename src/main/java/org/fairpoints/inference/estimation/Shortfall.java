package org.fairpoints.inference.estimation;

/** Why a log cannot tell, how many days or customers of that kind it has, and roughly how many more days would let it. */
public record Shortfall(Kind kind, int count, int moreDays) {
    public enum Kind {
        SHORT_LOG,
        FEW_RETURN,
        NOT_LAUNCHED,
        FEW_NEAR_REWARD
    }
}
