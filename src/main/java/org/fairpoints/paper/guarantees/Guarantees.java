package org.fairpoints.paper.guarantees;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.model.CardChain;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Scenario;
import org.fairpoints.support.Words;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/**
 * The paper's guarantees for one scenario, in paid visits. They are very loose: set them beside {@code trivialBound},
 * which holds for any policy at all. A bound that is infinite is null, with a line in {@code reasons}.
 *
 * @param lowerBound the regret that every policy has on some instance, not necessarily this one
 * @param confidence the chance with which the two regret bounds hold
 * @param mixingTime the longest exact mixing time; the schedule and the mixing-loss bound use it
 */
public record Guarantees(
        double lowerBound,
        double trivialBound,
        @Nullable Double stableGreedyBound,
        @Nullable Double fairGreedyBound,
        @Nullable Double mixingLossBound,
        @Nullable Double confidence,
        @Nullable EpochSchedule schedule,
        Regularity constants,
        @Nullable Double mixingTimeBound,
        @Nullable Long mixingTime,
        List<TypeMixing> mixingTimes,
        List<String> reasons) {
    /** Matrix products grow with the cube of the threshold, so longer cards get no exact mixing time. */
    public static final int LONGEST_EXACT = 120;

    /** The paper's C₁ to C₅, its T₁, and Δ for the epochs from the second on. */
    public record EpochSchedule(List<Double> c, double firstEpoch, int epochs, List<Double> deltas) {}

    public record TypeMixing(String name, List<Mixing> byThreshold) {}

    /** {@code periods} is null for a chain that never mixes. */
    public record Mixing(int threshold, @Nullable Long periods) {}

    public static double seconds(Scenario scenario) {
        return 8e-9 * scenario.types().size() * FastMath.pow(Math.min(LONGEST_EXACT, scenario.maxThreshold()) + 1, 4);
    }

    public static Guarantees of(Scenario given, int customers, int horizon, double failureChance, Work work) {
        Scenario scenario = given.withTypes(
                given.types().stream().filter(type -> type.share() > 0).toList());
        Regularity constants = Regularity.of(scenario);
        List<String> reasons = new ArrayList<>();
        List<TypeMixing> mixingTimes = scenario.types().stream()
                .map(type -> mixing(type, scenario.maxThreshold(), work))
                .toList();
        Double mixingBound = finite(
                FastMath.pow(scenario.maxThreshold() + 1, 2) / (2 * (1 - constants.muMax()) * constants.muMin()));
        if (mixingBound == null) {
            reasons.add("The chance of a visit reaches " + (constants.muMax() == 1 ? 1 : 0)
                    + ", so the paper's bound on the mixing time is infinite.");
        }
        Long mixingTime = longest(mixingTimes, scenario.maxThreshold(), reasons);
        Double mixing = mixingTime != null ? Double.valueOf(mixingTime) : mixingBound;
        Theorems theorems = new Theorems(
                scenario,
                constants,
                customers,
                horizon,
                failureChance,
                requireNonNullElse(mixing, Double.POSITIVE_INFINITY));
        EpochSchedule schedule = theorems.schedule();
        if (schedule == null) {
            reasons.add(
                    constants.kappa() == 0
                            ? "The chance of a visit is flat or clipped somewhere on the card, so κ is 0 and the paper's schedule and regret bounds are infinite."
                            : "The paper's schedule and regret bounds are infinite, or too large to represent.");
        }
        return new Guarantees(
                theorems.lowerBound(),
                (double) customers * horizon * constants.muMax(),
                schedule == null ? null : finite(theorems.regretBound(schedule, 12)),
                schedule == null ? null : finite(theorems.regretBound(schedule, 24)),
                schedule == null ? null : finite(theorems.mixingLossBound(schedule)),
                schedule == null
                        ? null
                        : Math.max(0, 1 - 7.0 * scenario.types().size() * schedule.epochs() * failureChance),
                schedule,
                constants,
                mixingBound,
                mixingTime,
                mixingTimes,
                reasons);
    }

    private static TypeMixing mixing(CustomerType type, int maxThreshold, Work work) {
        double[] chances = type.chances(type.baseline(), maxThreshold);
        return new TypeMixing(
                type.name(),
                work.map(
                        Math.min(LONGEST_EXACT, maxThreshold),
                        index -> new Mixing(index + 1, new CardChain(chances, index + 1).mixingTime(work))));
    }

    private static @Nullable Long longest(List<TypeMixing> types, int maxThreshold, List<String> reasons) {
        long longest = 0;
        for (TypeMixing type : types) {
            for (Mixing mixing : type.byThreshold()) {
                if (mixing.periods() == null) {
                    reasons.add("The chain of " + Words.quoted(type.name()) + " at a threshold of " + mixing.threshold()
                            + " never mixes: it is periodic, or stuck where nobody comes.");
                    return null;
                }
                longest = Math.max(longest, mixing.periods());
            }
        }
        if (maxThreshold > LONGEST_EXACT) {
            reasons.add("Exact mixing times are computed up to a threshold of " + LONGEST_EXACT + ".");
            return null;
        }
        return longest;
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
