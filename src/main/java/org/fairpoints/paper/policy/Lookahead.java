package org.fairpoints.paper.policy;

import java.util.List;
import org.fairpoints.model.Program;
import org.fairpoints.model.ValueCurve;

/**
 * Our policy's one decision. With L periods in the next epoch and F
 * after it, it takes the N up to the current threshold that maximises L·E[R(N)] + F·E[max(R(none), R(1), …, R(N))].
 * The second term prices what lowering gives up for good.
 */
public final class Lookahead {
    private Lookahead() {}

    /**
     * The next epoch's program: a card no longer than {@code longest}, or none.
     *
     * @param draws equally likely value curves
     */
    public static Program choose(List<ValueCurve> draws, Program longest, double epoch, double future) {
        double[] sums = new double[longest.threshold() + 1];
        for (ValueCurve values : draws) {
            double bestLeft = values.noProgram();
            sums[0] += (epoch + future) * values.noProgram();
            for (int threshold = 1; threshold < sums.length; threshold++) {
                double value = values.card(threshold);
                bestLeft = value > bestLeft ? value : bestLeft;
                sums[threshold] += epoch * value + future * bestLeft;
            }
        }
        ValueCurve objective = ValueCurve.of(sums);
        Program best = objective.bestCard(longest.threshold());
        return objective.noProgram() > objective.at(best) ? Program.NONE : best;
    }
}
