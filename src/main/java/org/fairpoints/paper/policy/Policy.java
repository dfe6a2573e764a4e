package org.fairpoints.paper.policy;

import java.util.List;

/** A way to choose the next epoch's threshold. docs/reference/paper.md defines each. */
public enum Policy {
    STABLE_GREEDY,
    FAIR_GREEDY,
    FAIR_GREEDY_FRESH,
    LOOKAHEAD,
    FIXED;

    public static final List<Policy> LEARNING = List.of(STABLE_GREEDY, FAIR_GREEDY, FAIR_GREEDY_FRESH, LOOKAHEAD);
}
