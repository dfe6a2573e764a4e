package org.fairpoints.estimation;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * A normal belief about a weighted sum of parameters. Weak ones keep a thin log's fit finite.
 *
 * @param evidence whether it stands for information that could be wrong, whose error then widens the intervals
 */
record GaussianPrior(double[] weights, double target, double deviation, boolean evidence) {
    static GaussianPrior on(ParameterLayout layout, int parameter, double target, double deviation) {
        double[] weights = new double[layout.size];
        weights[parameter] = 1;
        return new GaussianPrior(weights, target, deviation, false);
    }

    /** On the step from the block before to this one. */
    static GaussianPrior onStep(ParameterLayout layout, int block, double deviation, boolean evidence) {
        double[] weights = new double[layout.size];
        weights[ParameterLayout.FIRST_BLOCK + block] = 1;
        weights[ParameterLayout.FIRST_BLOCK + block - 1] = -1;
        return new GaussianPrior(weights, 0, deviation, evidence);
    }

    /** How many deviations the parameters are from the target. */
    double miss(double[] parameters) {
        double sum = -target;
        for (int index = 0; index < weights.length; index++) {
            sum += weights[index] * parameters[index];
        }
        return sum / deviation;
    }

    RealMatrix precision() {
        RealVector scaled = new ArrayRealVector(weights).mapDivide(deviation);
        return scaled.outerProduct(scaled);
    }
}
