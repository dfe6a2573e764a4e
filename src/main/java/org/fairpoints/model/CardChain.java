package org.fairpoints.model;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** One customer's distance from the reward as a Markov chain. {@code chances} gives φ(τ). */
public record CardChain(double[] chances, int threshold) {
    private static final double MIXED = 0.25;
    private static final int MOST_DOUBLINGS = 40;

    /** The stationary distribution, π(τ) ∝ 1/φ(τ). A distance at which nobody comes is absorbing. */
    public double[] stationary() {
        double[] shares = new double[threshold + 1];
        double cardLength = 0;
        for (int distance = threshold; distance >= 0; distance--) {
            cardLength += 1 / chances[distance];
            if (Double.isInfinite(cardLength)) {
                shares[distance] = 1;
                return shares;
            }
        }
        for (int distance = 0; distance <= threshold; distance++) {
            shares[distance] = 1 / (chances[distance] * cardLength);
        }
        return shares;
    }

    /**
     * The least t at which every start is within 1/4 of the long run in total variation; null if there is none, as in a
     * periodic chain. That distance never rises with t, so doubling and halving find t in a few matrix products.
     */
    public @Nullable Long mixingTime(Work work) {
        double[] stationary = stationary();
        List<RealMatrix> powers = new ArrayList<>();
        RealMatrix power = transitionMatrix();
        while (totalVariation(power, stationary) > MIXED) {
            if (powers.size() == MOST_DOUBLINGS) {
                return null;
            }
            work.checkpoint();
            powers.add(power);
            power = power.multiply(power);
        }
        RealMatrix unmixed = MatrixUtils.createRealIdentityMatrix(threshold + 1);
        long steps = 0;
        for (int doubling = powers.size() - 1; doubling >= 0; doubling--) {
            RealMatrix further = unmixed.multiply(powers.get(doubling));
            if (totalVariation(further, stationary) > MIXED) {
                unmixed = further;
                steps += 1L << doubling;
            }
        }
        return steps + 1;
    }

    private RealMatrix transitionMatrix() {
        RealMatrix step = MatrixUtils.createRealMatrix(threshold + 1, threshold + 1);
        for (int distance = 0; distance <= threshold; distance++) {
            step.setEntry(distance, distance, 1 - chances[distance]);
            step.setEntry(distance, distance == 0 ? threshold : distance - 1, chances[distance]);
        }
        return step;
    }

    /** The total variation distance from the stationary distribution, for the worst start. */
    private static double totalVariation(RealMatrix power, double[] stationary) {
        double worst = 0;
        for (double[] row : power.getData()) {
            worst = Math.max(worst, MathArrays.distance1(row, stationary) / 2);
        }
        return worst;
    }
}
