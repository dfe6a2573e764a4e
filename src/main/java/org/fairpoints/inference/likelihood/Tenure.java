package org.fairpoints.inference.likelihood;

import org.apache.commons.math3.util.FastMath;

/**
 * Customers differ in how long they stay. The restless ones go first, so the hazard of those who are left falls with their
 * tenure. With gamma-distributed hazards, as in the Pareto/NBD model, it falls as 1/(1 + spread·years).
 *
 * @param typicalYears the tenure at which the factor is 1
 */
public record Tenure(double spread, double typicalYears) {
    /** In standard errors. */
    private static final double BEYOND_CHANCE = 2;

    public static Tenure of(FitContext context, double[] parameters) {
        return new Tenure(
                parameters[ParameterLayout.STAY_SPREAD],
                context.ledger().periods()
                        / 4.0
                        / context.ledger().data().period().perYear());
    }

    /** For forecasts. A spread that chance could explain is left out, since it can only err upward. */
    public static Tenure shownBy(GroupFit fit) {
        Tenure fitted = of(fit.context(), fit.parameters());
        double error = Math.sqrt(fit.evidence().covariance()[ParameterLayout.STAY_SPREAD][ParameterLayout.STAY_SPREAD]);
        return fitted.spread > BEYOND_CHANCE * error ? fitted : new Tenure(0, fitted.typicalYears);
    }

    /** What multiplies the hazard of leaving with time. */
    double factor(double years) {
        return (1 + spread * typicalYears) / (1 + spread * years);
    }

    /** The derivative of its logarithm by the spread. */
    double slope(double years) {
        return typicalYears / (1 + spread * typicalYears) - years / (1 + spread * years);
    }

    double secondDerivative(double years) {
        double now = years / (1 + spread * years);
        double typical = typicalYears / (1 + spread * typicalYears);
        return now * now - typical * typical;
    }

    /** The mean over so many years from a tenure on. */
    public double meanFactor(double from, double years) {
        double fall = spread * years / (1 + spread * from);
        return factor(from) * (fall < 1e-9 ? 1 : FastMath.log1p(fall) / fall);
    }
}
