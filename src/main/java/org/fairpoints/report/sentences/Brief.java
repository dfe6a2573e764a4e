package org.fairpoints.report.sentences;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.advice.AdviceBasis;
import org.fairpoints.decision.advice.PlanRegret;
import org.fairpoints.decision.advice.Reason;
import org.fairpoints.decision.history.CashBack;
import org.fairpoints.decision.prospects.Reach;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.Fairness;
import org.fairpoints.program.rules.Origin;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * The advice for somebody who has one minute.
 *
 * @param text what to do now, what it may gain or cost, and how sure that is, in at most 70 words. It starts with the headline.
 * @param risks what could make it wrong
 * @param findings what the log shows, in an owner's words
 * @param questions the options that would firm it up, and that neither the user nor the log has given
 * @param guesswork whether the data is so thin or so doubtful that no figure of the result should be relied on
 */
public record Brief(String text, List<String> risks, List<String> findings, List<String> questions, boolean guesswork) {
    public static Brief of(Advice advice, Reach.Compared reach, @Nullable Fairness fairness) {
        AdviceBasis basis = advice.basis();
        List<String> questions = new ArrayList<>();
        CashBack cashBack = basis.history().cashBack();
        if (cashBack != null && cashBack.pointValueSource() == Origin.ASSUMED) {
            questions.add("pointValue");
        }
        if (basis.estimate() != null) {
            if (basis.money().inVisits()) {
                questions.add("price");
            }
            if (basis.assumesMargin() || advice.needs().contains("margin")) {
                questions.add("margin");
            }
            if ((basis.assumesRewardValue() && cashBack == null)
                    || advice.needs().contains("rewardValue")) {
                questions.add("rewardValue");
            }
            if (basis.currency() == null) {
                questions.add("currency");
            }
        }
        return new Brief(
                new Headline(advice).text() + " " + Reasoning.of(advice).brief(),
                new Risks(advice).all(),
                advice.isGuesswork() ? List.of() : findings(advice, reach, fairness),
                questions,
                advice.isGuesswork());
    }

    /** Under the headline of a trial's plan. */
    public Brief under(String headline, Advice advice) {
        return new Brief(
                headline + " " + Reasoning.of(advice).brief(), new Risks(advice).all(), findings, questions, guesswork);
    }

    /** One that says no more than its text. */
    public static Brief of(String text) {
        return new Brief(text, List.of(), List.of(), List.of(), false);
    }

    private static List<String> findings(Advice advice, Reach.Compared reach, @Nullable Fairness fairness) {
        AdviceBasis basis = advice.basis();
        LogSentences log = new LogSentences(basis.money(), basis.unit());
        FittedShop estimate = basis.estimate();
        List<String> findings = new ArrayList<>();
        if (advice.readOut() != null) {
            findings.add(new TrialSentences(basis.unit()).readOut(advice.readOut()));
        } else if (estimate != null && !estimate.isAssumed() && estimate.shortfall() == null) {
            findings.add(log.pull(estimate.fit().pressure()));
        }
        if (advice.decision().reason() != Reason.TRIAL_RUNNING) {
            new Stakes(advice).ofCard().ifPresent(findings::add);
            new Stakes(advice).ofUntried().ifPresent(findings::add);
        }
        advice.changes().stream()
                .reduce((earlier, later) -> later)
                .map(log::change)
                .ifPresent(findings::add);
        Optional.ofNullable(reach.advised()).map(log::reach).ifPresent(findings::add);
        if (fairness != null && !basis.isAssumed()) {
            double excess = fairness.priceOfFairness() - 1;
            findings.add(
                    excess < 0.0005
                            ? "One threshold for everybody costs you next to nothing, against one for each kind of customer."
                            : "One threshold for everybody is fair, but has a price: one for each kind of customer would earn "
                                    + Words.percent(excess) + " more.");
        }
        if (estimate != null && (advice.trial() != null || advice.decision().reason() == Reason.CLEAR)) {
            List<PlanRegret> plans = advice.plans();
            findings.add("Not knowing your customers exactly costs money. Over " + new RegretSentences(advice).horizon()
                    + ", this advice misses "
                    + basis.money()
                            .about(plans.get(advice.trial() == null ? 1 : 2)
                                    .regret()
                                    .estimate()) + " of the best possible result, and changing nothing misses "
                    + basis.money().of(plans.get(0).regret().estimate())
                    + (basis.prospects().today() > 0
                            ? ", which is "
                                    + basis.money().share(plans.get(0).regret().estimate()) + " of a year's margin."
                            : "."));
        }
        return findings;
    }
}
