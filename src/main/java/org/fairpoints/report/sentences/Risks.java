package org.fairpoints.report.sentences;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.advice.AdviceBasis;
import org.fairpoints.decision.advice.Reason;
import org.fairpoints.decision.trials.ReadOut;
import org.fairpoints.program.ledger.Delivery;
import org.fairpoints.program.ledger.Sources;
import org.fairpoints.program.rules.Origin;
import org.fairpoints.program.rules.Till;

/** What could make the advice wrong, the likeliest first. */
record Risks(Advice advice) {
    private static final int MOST = 4;

    List<String> all() {
        AdviceBasis basis = advice.basis();
        if (basis.estimate() == null) {
            return List.of(
                    "The customer types are taken as exactly true, and so is that a nearer reward brings extra visits. If they were fitted to a log, follow the advice on the log itself, which allows for both doubts.");
        }
        if (advice.isGuesswork()) {
            return List.of();
        }
        List<String> risks =
                new ArrayList<>(new RangeSentences(advice).ranges().stream().toList());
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
}
