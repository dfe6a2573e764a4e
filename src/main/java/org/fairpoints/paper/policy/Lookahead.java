package org.fairpoints.paper.policy;

import java.util.List;
import org.fairpoints.model.Program;
import org.fairpoints.model.ValueCurve;

/**
 * Our policy's one decision, shared by the simulator, the advice and {@code next}. With L periods in the next epoch and F
 * after it, it takes the N up to the current threshold that maximises L·E[R(N)] + F·E[max(R(none), R(1), …, R(N))].
 * The second term prices what lowering gives up for good.
 */
public final class Lookahead {
    private Lookahead() {}

    /**
     * The next epoch's program: a card no longer than {@code longest}, or none.
     *
     * @param draws equally likely value curves
     * @param noProgramKnown whether the value of no program can be trusted; if not, it is no option
     */
    public static Program choose(
            List<ValueCurve> draws, Program longest, double epoch, double future, boolean noProgramKnown) {
        ValueCurve.Sum sum = new ValueCurve.Sum(longest.threshold());
        for (ValueCurve values : draws) {
            double bestLeft = noProgramKnown ? values.noProgram() : Double.NEGATIVE_INFINITY;
            sum.addToNoProgram((epoch + future) * values.noProgram());
            for (int threshold = 1; threshold <= longest.threshold(); threshold++) {
                double value = values.card(threshold);
                bestLeft = value > bestLeft ? value : bestLeft;
                sum.addToCard(threshold, epoch * value + future * bestLeft);
            }
        }
        ValueCurve objective = sum.curve();
        Program best = objective.bestCard(longest.threshold());
        return noProgramKnown && objective.noProgram() > objective.at(best) ? Program.NONE : best;
    }
}
