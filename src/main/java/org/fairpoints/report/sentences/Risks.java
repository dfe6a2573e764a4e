package org.fairpoints.report.sentences;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.advice.AdviceBasis;
import org.fairpoints.decision.advice.Flip;
import org.fairpoints.decision.advice.Reason;
import org.fairpoints.decision.trials.ReadOut;
import org.fairpoints.program.ledger.Delivery;
import org.fairpoints.program.ledger.Sources;
import org.fairpoints.program.rules.Origin;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.Money;
import org.fairpoints.support.Words;

/** What could make the advice wrong, the likeliest first. */
record Risks(Advice advice) {
    private static final int MOST = 4;

    /** {@code flips} are those that the headline has not told. */
    List<String> all(List<Flip> flips) {
        AdviceBasis basis = advice.basis();
        if (basis.estimate() == null) {
            return List.of(
                    "The customer types are taken as exactly true, and so is that a nearer reward brings extra visits. If they were fitted to a log, follow the advice on the log itself, which allows for both doubts.");
        }
        if (advice.isGuesswork()) {
            return List.of();
        }
        List<String> risks = new ArrayList<>(flips.stream().map(this::flip).toList());
        if (basis.isAssumed()) {
            risks.add(
                    "The log shows no card at work, so how customers respond to one is assumed from published studies. Yours may differ.");
        }
        if (advice.target().isLessGenerousThan(basis.current())) {
            risks.add(
                    "Customers may take offence, or drift away later than a trial can see. The figures allow for a little of both."
                            + (advice.trial() == null ? "" : new Stakes(advice).leavers()));
        } else if (advice.readOut() != null && advice.decision().reason() == Reason.CLEAR) {
            risks.add(
                    "A new offer excites for a while. The figures allow for that fading within months, but not for a slower decline.");
        }
        ReadOut readOut = advice.readOut();
        if (readOut != null
                && readOut.delivery().verdict() == Delivery.Verdict.UNKNOWN
                && advice.decision().reason() != Reason.CLEAR) {
            risks.add(TrialSentences.delivery(readOut.delivery(), readOut.till()));
        }
        if (readOut != null
                && readOut.till() == Till.EVERYBODY
                && advice.decision().reason() == Reason.CLEAR) {
            risks.add(
                    "The promotion had no control group. Anything else that came and went with it, such as its advertising, counts as its effect.");
        }
        Optional.of(new Stakes(advice).toPay(advice.candidate()))
                .filter(toPay -> !toPay.isEmpty() && advice.decision().reason() != Reason.CLEAR)
                .ifPresent(risks::add);
        if (basis.estimate().fit().pressure().detected()) {
            risks.add(
                    "If customers show their card only when it is nearly full, it seems to work better than it does. Check that the till records every visit.");
        }
        if (basis.origin(Sources::rewardValue) == Origin.INFERRED
                && basis.current().hasCard()
                && !basis.money().inVisits()) {
            risks.add("By the log, a reward is worth "
                    + basis.money().price(basis.economics().rewardValue())
                    + ". If that is wrong, give its value: it can turn the advice around.");
        }
        risks.add("Trade is taken to go on as in the log. New customers that a program may attract are not counted.");
        return risks.stream().limit(MOST).toList();
    }

    private String flip(Flip flip) {
        Money money = advice.basis().money();
        boolean margin = flip.input() == Flip.Input.MARGIN;
        String assumed = margin
                ? "Your margin is unknown, so we assumed 100%."
                : "What a reward is worth is unknown, so we assumed a whole visit's sales"
                        + (money.inVisits() ? "." : ", " + money.price(flip.assumed()) + ".");
        Double at = flip.at();
        if (at == null) {
            return assumed
                    + (margin
                            ? " A lower one changes the sums, but not the kind of advice."
                            : " A cheaper one changes the sums, but not the kind of advice.");
        }
        return assumed + " Below about "
                + (margin ? Words.percent(at) : money.inVisits() ? Words.percent(at) + " of that" : money.price(at))
                + ", the advice becomes: "
                + new Headline(advice, List.of()).instead(flip.input(), requireNonNull(flip.action()), flip.threshold())
                + ".";
    }
}
