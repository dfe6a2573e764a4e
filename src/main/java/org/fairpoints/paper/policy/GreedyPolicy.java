package org.fairpoints.paper.policy;

import java.util.BitSet;
import org.fairpoints.model.Program;
import org.fairpoints.model.ValueCurve;

/** The paper's policies, which act on the most likely value curve. One instance serves one run. */
public final class GreedyPolicy {
    private final Policy policy;

    /** The thresholds that a fair policy still considers. */
    private final BitSet considered = new BitSet();

    public GreedyPolicy(Policy policy, Program start) {
        this.policy = policy;
        considered.set(1, start.threshold() + 1);
    }

    /** The next epoch's program. */
    public Program choose(ValueCurve values, Program current, double delta) {
        if (policy == Policy.STABLE_GREEDY) {
            Program best = values.bestCard(values.maxThreshold());
            return values.noProgram() > values.at(best) + delta ? Program.NONE : best;
        }
        if (policy == Policy.FAIR_GREEDY_FRESH) {
            considered.set(1, current.threshold() + 1);
        }
        double top = Double.NEGATIVE_INFINITY;
        for (int threshold = 1; threshold <= current.threshold(); threshold++) {
            top = considered.get(threshold) ? Math.max(top, values.card(threshold)) : top;
        }
        for (int threshold = 1; threshold <= current.threshold(); threshold++) {
            if (values.card(threshold) < top - 2 * delta) {
                considered.clear(threshold);
            }
        }
        Program longest = new Program(considered.length() - 1);
        return values.noProgram() > values.at(longest) + 3 * delta ? Program.NONE : longest;
    }

    public int considered() {
        return considered.cardinality();
    }
}
