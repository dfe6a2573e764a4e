package org.fairpoints.inference.estimation;

import org.fairpoints.inference.likelihood.OwnRates;
import org.fairpoints.inference.likelihood.ParameterLayout;

/**
 * One account of how a group of customers behaves.
 *
 * @param parameters those of {@link ParameterLayout} up to the pull's dependence on the rate
 * @param fadingOffset what offsets the fading; see {@link FadingOffset}
 */
record Behaviour(double[] parameters, CardEffect effect, double fadingOffset) {
    static final int PARAMETERS = ParameterLayout.PULL_BY_RATE + 1;

    double get(int parameter) {
        return parameters[parameter];
    }

    OwnRates ownRates() {
        return OwnRates.of(parameters);
    }

    Behaviour withRateTimes(double logFactor) {
        double[] shifted = parameters.clone();
        shifted[ParameterLayout.LOG_RATE] += logFactor;
        return new Behaviour(shifted, effect, fadingOffset);
    }

    /** By how much the logarithm of a staying customer's rate falls in a year, all told. */
    double fading() {
        return Math.max(0, get(ParameterLayout.FADING) - fadingOffset);
    }
}
