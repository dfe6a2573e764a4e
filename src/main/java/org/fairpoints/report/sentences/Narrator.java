package org.fairpoints.report.sentences;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.advice.AdviceBasis;
import org.fairpoints.decision.advice.Decision;
import org.fairpoints.decision.advice.RaiseCost;
import org.fairpoints.decision.advice.Reason;
import org.fairpoints.decision.advice.Sensitivity;
import org.fairpoints.decision.prospects.Reach;
import org.fairpoints.inference.estimation.AssumedPull;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.Fairness;
import org.fairpoints.paper.simulation.Simulation;
import org.fairpoints.support.Money;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** A decision in sentences that a shop owner can read. */
public final class Narrator {
    private final Advice advice;

    private final AdviceBasis basis;
    private final Decision decision;

    private final Money money;
    private final LogSentences log;

    public Narrator(Advice advice) {
        this.advice = advice;
        this.basis = advice.basis();
        this.decision = advice.decision();

        this.money = basis.money();
        this.log = new LogSentences(money, basis.unit());
    }

    public String headline() {
        return new Headline(advice).text();
    }

    public String summary(
            @Nullable RaiseCost raise,
            Reach.Compared reach,
            @Nullable Sensitivity sensitivity,
            Fairness fairness,
            Simulation.@Nullable Result projection) {
        List<String> sentences = new ArrayList<>(List.of(headline()));
        sentences.addAll(reasons(raise));
        if (!advice.isGuesswork()) {
            Optional.ofNullable(reach.advised()).map(log::reach).ifPresent(sentences::add);
            if (sensitivity != null
                    && decision.reason() != Reason.TOO_FEW_RETURN
                    && decision.reason() != Reason.TRIAL_RUNNING) {
                sentences.add(
                        sensitivity.breakEvenLift() == null
                                ? "No card breaks even at any believable pull."
                                : "A card breaks even if customers come "
                                        + Words.percent(sensitivity.breakEvenLift() - 1)
                                        + " more often near the reward than on an empty card of "
                                        + AssumedPull.CARD.threshold() + ", and those visits are extra ones.");
            }
            if (!basis.isAssumed()) {
                sentences.add(RegretSentences.fairness(fairness));
            }
            RegretSentences regret = new RegretSentences(advice);
            (basis.estimate() == null ? regret.learningRegret(projection) : regret.planRegret())
                    .ifPresent(sentences::add);
        }
        return String.join(" ", sentences);
    }

    public List<String> reasons(@Nullable RaiseCost raise) {
        List<String> sentences = new ArrayList<>();
        FittedShop estimate = basis.estimate();
        boolean trusted = estimate != null && !advice.isGuesswork();
        if (advice.readOut() != null && decision.reason() != Reason.DATA_IN_DOUBT) {
            sentences.add(new TrialSentences(basis.unit()).readOut(advice.readOut()));
        } else if (estimate != null
                && trusted
                && estimate.shortfall() == null
                && decision.reason() != Reason.TOO_FEW_RETURN) {
            sentences.add(log.pull(estimate.fit().pressure()));
        }
        if (estimate != null && trusted) {
            advice.changes().forEach(change -> sentences.add(log.change(change)));
            if (estimate.fit().pressure().detected()) {
                LogSentences.drags(estimate.fit().mechanisms()).ifPresent(sentences::add);
            }
        }
        Reasoning why = Reasoning.of(advice);
        sentences.add((why.brief() + " " + why.more().strip()).strip());
        if (!advice.isGuesswork() && decision.reason() != Reason.TRIAL_RUNNING) {
            new Stakes(advice).ofCard().ifPresent(sentences::add);
            new Stakes(advice).ofUntried().ifPresent(sentences::add);
        }
        if (raise != null && raise.best()) {
            sentences.add("Raising to " + raise.threshold() + " at once would cost "
                    + Words.count(raise.customers(), "customer") + " "
                    + basis.unit().count(raise.points())
                    + " that they have earned. From each customer's next card on, it costs them none.");
        }

        return sentences;
    }
}
