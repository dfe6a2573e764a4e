package org.fairpoints.model;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.support.Interval;
import org.jspecify.annotations.Nullable;

/**
 * What one threshold for everybody costs, against a threshold for each type.
 *
 * @param range of the price of fairness; null where the types are exact
 * @param segmentGain a year's money from a card for each given segment, against the best common one; null without segments
 * @param bound the most that the price of fairness can be; null where the proof does not cover the scenario
 */
public record Fairness(
        Unit unit,
        double priceOfFairness,
        @Nullable Ends range,
        @Nullable Interval segmentGain,
        @Nullable Double bound,
        @Nullable String boundReason,
        Choice fair,
        double personalizedValue,
        List<TypeOutcome> types) {
    public static final String CUSTOMERS_LEAVE = "The paper's bound is proved only for customers who never leave.";

    /** The ends of a 90% range. */
    public record Ends(double low, double high) {}

    /** A type's own best threshold and its value to the shop, beside its value under the fair one. */
    public record TypeOutcome(
            String name, double share, @Nullable Integer threshold, double value, double valueUnderFair) {
        /** The share of its value that the shop gives up by treating it like the others. */
        public double givenUp() {
            return value > 0 ? 1 - valueUnderFair / value : 0;
        }
    }

    public static Fairness of(ValueCurves curves) {
        Scenario scenario = curves.scenario();
        Choice fair = Choice.best(curves.overall());
        double[] shares = scenario.shares();
        double personalized = 0;
        List<TypeOutcome> types = new ArrayList<>();
        for (int type = 0; type < shares.length; type++) {
            ValueCurve values = curves.byType().get(type);
            Choice own = Choice.best(values);
            personalized += shares[type] * own.value();
            types.add(new TypeOutcome(
                    scenario.types().get(type).name(),
                    shares[type],
                    own.threshold(),
                    own.value(),
                    values.at(fair.program())));
        }
        String unproved = whyUnproved(scenario);
        return new Fairness(
                scenario.scheme().unit(),
                fair.value() > 0 ? Math.max(1, personalized / fair.value()) : 1,
                null,
                null,
                unproved == null ? boundFor(shares.length) : null,
                unproved,
                fair,
                personalized,
                types);
    }

    /** Null where the paper's bound holds. */
    private static @Nullable String whyUnproved(Scenario scenario) {
        if (scenario.hasLifecycles()) {
            return CUSTOMERS_LEAVE;
        }
        if (scenario.rules() != null) {
            return "The paper's bound is proved only for a stamp a visit, with the reward as a visit of its own.";
        }
        boolean scalesPaper = scenario.unitCost() == 0 && scenario.rewardValue() == scenario.price();
        return scalesPaper ? null : "The bound is proved only for no unit cost and a reward worth the price.";
    }

    /** K − (K − 1)·2^(−1/(K − 1)) for K types. */
    public static double boundFor(int types) {
        return types == 1 ? 1 : 1 - (types - 1) * FastMath.expm1(-FastMath.log(2) / (types - 1));
    }
}
