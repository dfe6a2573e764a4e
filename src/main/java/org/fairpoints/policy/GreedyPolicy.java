package org.fairpoints.policy;

import java.util.BitSet;
import org.fairpoints.model.Threshold;

/** The paper's policies, which act on the most likely value curve. One instance serves one run. */
public final class GreedyPolicy {
    private final Policy policy;

    /** The thresholds that a fair policy still considers. */
    private final BitSet considered = new BitSet();

    public GreedyPolicy(Policy policy, int start) {
        this.policy = policy;
        considered.set(1, start + 1);
    }

    /** The next threshold, or {@link Threshold#NONE} to end the program. */
    public int choose(double[] values, int current, double delta) {
        if (policy == Policy.STABLE_GREEDY) {
            int best = Threshold.bestCard(values, values.length - 1);
            return values[Threshold.NONE] > values[best] + delta ? Threshold.NONE : best;
        }
        if (policy == Policy.FAIR_GREEDY_FRESH) {
            considered.set(1, current + 1);
        }
        double top = Double.NEGATIVE_INFINITY;
        for (int threshold = 1; threshold <= current; threshold++) {
            top = considered.get(threshold) ? Math.max(top, values[threshold]) : top;
        }
        for (int threshold = 1; threshold <= current; threshold++) {
            if (values[threshold] < top - 2 * delta) {
                considered.clear(threshold);
            }
        }
        int largest = considered.length() - 1;
        return values[Threshold.NONE] > values[largest] + 3 * delta ? Threshold.NONE : largest;
    }

    public int considered() {
        return considered.cardinality();
    }
}
