package org.fairpoints.estimation;

import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Link;
import org.fairpoints.model.Rates;

/** A parameter vector whose distance factors lie on the curve of its pull. */
record FittedParameters(double[] parameters, Pull pull) {
    double medianRate() {
        return FastMath.exp(parameters[ParameterLayout.MEDIAN_RATE]);
    }

    double spread() {
        return Math.min(CustomerType.MOST_SPREAD, FastMath.exp(parameters[ParameterLayout.SPREAD]));
    }

    CustomerType asType(String name, double share) {
        return new CustomerType(
                name,
                share,
                Rates.toChance(medianRate()),
                Link.RELATIVE,
                pull.alpha(),
                pull.beta(),
                spread(),
                List.of());
    }
}
