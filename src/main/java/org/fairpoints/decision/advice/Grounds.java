package org.fairpoints.decision.advice;

import org.fairpoints.decision.prospects.RuledOut;
import org.fairpoints.decision.trials.TrialPlanner;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.inference.estimation.Shortfall;
import org.fairpoints.model.Design;
import org.fairpoints.model.Program;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.Range;
import org.jspecify.annotations.Nullable;

/**
 * What the advice rests on.
 *
 * @param guesswork whether the data is so thin or so doubtful that no forecast should be relied on
 * @param leftOpen whether things stay as they are only because the log cannot tell
 * @param price a visit's; null where there is none, so that money is counted in paid visits
 * @param till the one on which a trial would run
 * @param shortfall set where the log is too short or too thin
 * @param candidate the change that is in question, even if it is not advised
 * @param visitChangeToPay the change in visits at which that earns as much as today's program; null if the log has measured it
 * @param bestRuledOut what rules out the best card, if anything does
 */
public record Grounds(
        Support support,
        boolean guesswork,
        boolean leftOpen,
        int horizonDays,
        @Nullable Double price,
        Range margin,
        Range rewardValue,
        double programCost,
        Till till,
        boolean trialWorthwhile,
        @Nullable Shortfall shortfall,
        @Nullable Integer candidate,
        @Nullable Double visitChangeToPay,
        @Nullable RuledOut bestRuledOut) {

    /** How much is known of what a card does. */
    public enum Support {
        TYPES,
        /** The log shows no card at work, so the pull is taken from published studies. */
        ASSUMED_PULL,
        ONE_CARD,
        /** The log sets two programs against each other. */
        COMPARISON
    }

    public static Grounds of(Advice advice) {
        AdviceBasis basis = advice.basis();
        FittedShop estimate = basis.estimate();
        Program candidate = advice.candidate();
        boolean measured = candidate.equals(basis.current()) || basis.compared().contains(candidate);
        return new Grounds(
                estimate == null
                        ? Support.TYPES
                        : estimate.isAssumed()
                                ? Support.ASSUMED_PULL
                                : basis.compared().isEmpty() ? Support.ONE_CARD : Support.COMPARISON,
                advice.isGuesswork(),
                advice.leavesOpen(),
                (int) Math.round(365 * advice.years()),
                basis.priced() ? basis.economics().price() : null,
                basis.ranges().margin(),
                basis.ranges().rewardValue(),
                basis.ranges().programCost(),
                advice.till(),
                advice.proposal().verdict() == TrialPlanner.Verdict.WORTHWHILE,
                estimate == null ? null : estimate.shortfall(),
                candidate.orNull(),
                measured ? null : basis.visitChangeToPay(Design.of(candidate)),
                advice.ruledOut(advice.prospects().best()));
    }

    /** Whether the gains rest on something that was measured or stated. */
    public boolean isValued() {
        return !guesswork && support != Support.ASSUMED_PULL;
    }
}
