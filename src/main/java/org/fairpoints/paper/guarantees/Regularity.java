package org.fairpoints.paper.guarantees;

import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Link;
import org.fairpoints.model.Scenario;

/**
 * The constants of the paper's Assumption 1, at the scenario's own parameters: the tightest that any box could give.
 *
 * @param muMin the least chance of a visit, as {@code muMax} is the greatest
 * @param lipschitz the paper's L: the greatest slope of the link
 * @param kappa the least slope of the link within 1/√(1 + maxThreshold²) of the parameters; 0 where φ is flat or clipped
 * @param curvature the paper's G
 */
public record Regularity(double muMin, double muMax, double lipschitz, double kappa, double curvature) {
    static Regularity of(Scenario scenario) {
        int maxThreshold = scenario.maxThreshold();
        double muMin = 1;
        double muMax = 0;
        double lipschitz = 0;
        double kappa = Double.POSITIVE_INFINITY;
        double curvature = 0;
        for (CustomerType type : scenario.types()) {
            double[] chances = type.chances(type.baseline(), maxThreshold);
            for (int distance = 0; distance <= maxThreshold; distance++) {
                muMin = Math.min(muMin, chances[distance]);
                muMax = Math.max(muMax, chances[distance]);
                double x = type.alpha() - type.beta() * distance;
                double reach = Math.sqrt((1.0 + distance * distance) / (1.0 + maxThreshold * maxThreshold));
                boolean flat = chances[distance] == 1 || (type.link() == Link.LINEAR && x <= 0);
                for (double near : new double[] {x - reach, x, x + reach}) {
                    double slope = flat ? 0 : type.link().slope(type.baseline(), near);
                    kappa = Math.min(kappa, slope);
                    lipschitz = Math.max(lipschitz, slope);
                }
                curvature = Math.max(curvature, flat ? 0 : Math.abs(type.link().curvature(type.baseline(), x)));
            }
        }
        return new Regularity(muMin, muMax, lipschitz, kappa, curvature);
    }
}
