package org.fairpoints.report.sentences;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.advice.PlanRegret;
import org.fairpoints.decision.advice.Reason;
import org.fairpoints.model.Fairness;
import org.fairpoints.paper.policy.Policy;
import org.fairpoints.paper.simulation.Simulation;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** What fairness and not knowing the truth cost, in sentences. */
record RegretSentences(Advice advice) {
    static String fairness(Fairness fairness) {
        double excess = fairness.priceOfFairness() - 1;
        return excess < 0.0005
                ? "Treating all customers alike costs next to nothing."
                : "Treating all customers alike has a price: a threshold for each type would earn "
                        + Words.percent(excess) + " more than the best common one.";
    }

    String horizon() {
        return span((int) Math.min(
                Integer.MAX_VALUE, advice.horizon() * 365 / advice.basis().periodsPerYear()));
    }

    Optional<String> planRegret() {
        List<PlanRegret> plans = advice.plans();
        IntFunction<String> regret =
                plan -> advice.basis().money().of(plans.get(plan).regret().estimate());
        if (advice.trial() != null) {
            return Optional.of("Against knowing the truth today, trying first is expected to fall " + regret.apply(2)
                    + " short over " + horizon() + ", changing now " + regret.apply(1) + ", and changing nothing "
                    + regret.apply(0) + ".");
        }
        return advice.decision().reason() == Reason.CLEAR
                ? Optional.of("Against knowing the truth today, this change is expected to fall " + regret.apply(1)
                        + " short over " + horizon() + ", and changing nothing " + regret.apply(0) + ".")
                : Optional.empty();
    }

    /** The policy that this speaks of never raises, so it says nothing of advice to raise. */
    Optional<String> learningRegret(Simulation.@Nullable Result projection) {
        if (projection == null
                || advice.allowRaise()
                || advice.basis().curves().scenario().hasLifecycles()) {
            return Optional.empty();
        }
        Function<Policy, Optional<Double>> regret = policy -> projection.policies().stream()
                .filter(outcome -> outcome.policy() == policy)
                .map(outcome -> outcome.regret().estimate())
                .findFirst();
        return regret.apply(Policy.LOOKAHEAD)
                .map(learning ->
                        "If these figures had to be learned without ever raising the threshold, that would fall "
                                + (learning < 0.005
                                        ? "next to nothing"
                                        : advice.basis().money().about(learning))
                                + " short of knowing the best one from the start, over " + horizon() + "."
                                + regret.apply(Policy.FIXED)
                                        .map(fixed -> " Changing nothing would fall "
                                                + advice.basis().money().of(fixed) + " short.")
                                        .orElse(""));
    }

    static String span(int days) {
        return days < 90
                ? Words.count(Math.max(1, days / 7.0), "week")
                : days < 700 ? Words.count(days / 30.4, "month") : Words.count(days / 365.0, "year");
    }
}
