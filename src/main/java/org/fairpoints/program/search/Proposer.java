package org.fairpoints.program.search;

import java.util.stream.Stream;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.rules.Rules;

/** Suggests other values for one rule, from what the log shows. */
interface Proposer {
    /** {@code best} is the replay to improve on, and {@code cycles} run between its rewards. */
    Stream<Rules> propose(Replay best, Cycles cycles);

    /** The least complexity of what it proposes. It is not asked where less than that is left to explain. */
    default double leastCost() {
        return Complexity.RULE;
    }
}
