package org.fairpoints.policy;

import org.fairpoints.model.Threshold;

/**
 * Our policy's one decision, shared by the simulator, the advice and {@code next}. With L periods in the next epoch and F
 * after it, it takes the N up to the current threshold that maximises L·E[R(N)] + F·E[max(R(none), R(1), …, R(N))].
 * The second term prices what lowering gives up for good.
 */
public final class Lookahead {
    private Lookahead() {}

    /**
     * The next threshold, never above {@code current}; {@link Threshold#NONE} to end the program.
     *
     * @param draws equally likely value curves; index 0 is no program
     * @param noProgramKnown whether the value of no program can be trusted; if not, it is no option
     */
    public static int choose(double[][] draws, int current, double epoch, double future, boolean noProgramKnown) {
        double[] objective = new double[current + 1];
        for (double[] values : draws) {
            double bestLeft = noProgramKnown ? values[Threshold.NONE] : Double.NEGATIVE_INFINITY;
            objective[Threshold.NONE] += (epoch + future) * values[Threshold.NONE];
            for (int threshold = 1; threshold <= current; threshold++) {
                bestLeft = values[threshold] > bestLeft ? values[threshold] : bestLeft;
                objective[threshold] += epoch * values[threshold] + future * bestLeft;
            }
        }
        int best = Threshold.bestCard(objective, current);
        return noProgramKnown && objective[Threshold.NONE] > objective[best] ? Threshold.NONE : best;
    }
}
