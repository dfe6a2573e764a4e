package org.fairpoints.api.scenarios;

import org.apache.commons.math3.util.FastMath;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Link;
import org.fairpoints.support.Doc;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;
import org.jspecify.annotations.Nullable;

/** A customer type as an owner would describe it. It stands for a baseline, an α and a β under the relative link. */
public record PlainType(
        @Doc("Visits a month without a program, in place of the baseline.") @Nullable
        Double visitsPerMonth,

        @Doc("How much more often they come at the reward, as in 0.5 for 50%, in place of alpha.") @Nullable
        Double liftAtReward,

        @Doc("The stamps to go at which a tenth of that lift is left, in place of beta.") @Nullable
        Double pullFadesAt) {
    private static final double LOG_10 = FastMath.log(10);

    /** Null for a type whose link has no such description. */
    public static @Nullable PlainType of(CustomerType type, double periodsPerYear) {
        return type.link() != Link.RELATIVE || type.beta() <= 0
                ? null
                : new PlainType(
                        type.baseline() * periodsPerYear / 12, FastMath.exp(type.alpha()), LOG_10 / type.beta());
    }

    /** The same type with the paper's parameters. */
    ScenarioJson.TypeInput translate(ScenarioJson.TypeInput type, double periodsPerYear) {
        boolean hasPull = liftAtReward != null || pullFadesAt != null;
        if (visitsPerMonth != null && type.baseline() != null) {
            throw InputException.bad("baseline", type.baseline(), "is given beside visitsPerMonth", "Give just one.");
        }
        if (hasPull
                && (type.alpha() != null
                        || type.beta() != null
                        || type.probabilities() != null
                        || (type.link() != null && type.link() != Link.RELATIVE))) {
            throw InputException.bad(
                    "liftAtReward",
                    liftAtReward,
                    "is given beside the paper's parameters",
                    "Describe the pull either by liftAtReward and pullFadesAt, or by a link with alpha and beta.");
        }
        Double baseline = type.baseline();
        if (visitsPerMonth != null) {
            double periodsAMonth = periodsPerYear / 12;
            baseline = Require.between("visitsPerMonth", visitsPerMonth, 0, periodsAMonth) / periodsAMonth;
        }
        if (!hasPull) {
            return type.with(baseline, type.link(), type.alpha(), type.beta());
        }
        double lift = Require.between(
                "liftAtReward",
                Require.given(
                        "liftAtReward",
                        liftAtReward,
                        "Give how much more often they come at the reward, such as 0.5, or 0 for no pull."),
                0,
                100);
        if (lift == 0) {
            return type.with(baseline, Link.NONE, null, null);
        }
        double reach = Require.between(
                "pullFadesAt",
                Require.given(
                        "pullFadesAt",
                        pullFadesAt,
                        "Give the stamps to go at which a tenth of the lift is left, such as 5."),
                0.1,
                1000);
        return type.with(baseline, Link.RELATIVE, FastMath.log(lift), LOG_10 / reach);
    }
}
