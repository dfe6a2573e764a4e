package org.fairpoints.report.sentences;

import java.util.Objects;
import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.advice.AdviceBasis;
import org.fairpoints.decision.advice.Decision;
import org.fairpoints.decision.trials.TrialPlan;
import org.fairpoints.model.Program;
import org.fairpoints.model.Unit;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.Words;

/** A decision in one sentence. */
public record Headline(Advice advice) {
    public String text() {
        AdviceBasis basis = advice.basis();
        Decision decision = advice.decision();
        Unit unit = basis.unit();
        String fromToday =
                " the " + unit.card() + " from " + Words.whole(basis.current().threshold()) + " to ";
        String advised = unit.describe(decision.program());
        String nextOne = unit == Unit.STAMPS ? "card" : "reward";
        String menu = basis.scheme().menu().size() > 1 ? ", and the dearer rewards in proportion" : "";
        return switch (decision.action()) {
            case LAUNCH ->
                unit == Unit.STAMPS ? "Launch a card of " + advised + "." : "Launch a reward at " + advised + ".";
            case NONE -> noCard();
            case LOWER -> "Lower" + fromToday + advised + menu + ".";
            case RAISE -> "Raise" + fromToday + advised + menu + ", from each customer's next " + nextOne + " on.";
            case KEEP ->
                "Keep the " + unit.card() + " at " + advised
                        + (advice.leavesOpen() ? " for now: the data cannot tell whether it is the best." : ".");
            case END -> "End the program, and honour the " + unit.noun() + "s already earned.";
            case WAIT -> waiting(unit);
        };
    }

    private String noCard() {
        if (advice.basis().unit() == Unit.POINTS) {
            return "Do not give points: no threshold is shown to pay for its rewards.";
        }
        return switch (advice.decision().reason()) {
            case TOO_FEW_RETURN -> "Do not run a card: too few customers come back to fill one.";
            case SHOP_TOO_SMALL ->
                advice.readOut() == null
                        ? "The data cannot tell whether a card would pay, so run none for now."
                        : "Do not run a card for now: the trial did not show that one pays.";
            default ->
                advice.basis().isAssumed()
                        ? "Do not run a card: by what others have measured, none is likely to pay."
                        : advice.basis().estimate() == null
                                ? "Do not run a card: none pays for its rewards."
                                : "Do not run a card: none is shown to pay for its rewards.";
        };
    }

    private boolean isRepeat(TrialPlan trial) {
        return advice.readOut() != null
                && !advice.readOut().hasFailed()
                && Objects.equals(advice.readOut().threshold(), trial.threshold());
    }

    private String waiting(Unit unit) {
        TrialPlan trial = advice.trial();
        Program current = advice.basis().current();
        if (trial != null) {
            return (trial.threshold() == null
                            ? "Your program may not pay: try going without it "
                            : "A " + unit.cardOf(trial.threshold()) + " may pay or may lose: try "
                                    + (trial.multiplier() == null ? "it" : new TrialSentences(unit).offer(trial)) + " ")
                    + TrialSentences.who(trial.till() == Till.EVERYBODY ? "for" : "on", trial)
                    + TrialSentences.byTurns(trial) + " for " + TrialSentences.length(trial.days())
                    + (isRepeat(trial) ? " more." : " first.");
        }
        return switch (advice.decision().reason()) {
            case TRIAL_RUNNING ->
                "The trial cannot tell yet: let it run for its last "
                        + Words.count(advice.decision().moreDays(), "day") + ".";
            case OTHER_SCHEME ->
                new CashBackSentences(advice.basis().money())
                        .headline(
                                advice.basis().otherScheme().orElseThrow(),
                                advice.basis().history().cashBack());
            case READING_UNCONFIRMED -> "Confirm how the file is read before you change anything.";
            case MARGIN_UNKNOWN ->
                advice.needs().size() > 1
                        ? "Give your margin and what a reward is worth: the advice depends on both."
                        : "Give your margin: the advice depends on it.";
            case REWARD_VALUE_UNKNOWN -> "Say what a reward is worth: the advice depends on it.";
            default ->
                "The data cannot tell yet: "
                        + (current.hasCard()
                                ? "keep the " + unit.card() + " at " + unit.describe(current) + " for now."
                                : "change nothing for now.");
        };
    }
}
