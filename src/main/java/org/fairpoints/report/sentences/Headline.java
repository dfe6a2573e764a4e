package org.fairpoints.report.sentences;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fairpoints.decision.advice.Action;
import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.advice.AdviceBasis;
import org.fairpoints.decision.advice.Decision;
import org.fairpoints.decision.advice.Flip;
import org.fairpoints.decision.advice.Reason;
import org.fairpoints.decision.trials.TrialPlan;
import org.fairpoints.model.Program;
import org.fairpoints.model.Unit;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.Money;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** A decision in one sentence, or both of its answers where it turns on a guess. */
public record Headline(Advice advice, List<Flip> flips) {
    /** The guess that the advice turns on, if a believable figure would give another. */
    Optional<Flip> turnsOn() {
        return flips.stream()
                .filter(Flip::isBelievable)
                .max(Comparator.comparingDouble(flip -> requireNonNull(flip.at()) / flip.assumed()));
    }

    public String text() {
        return turnsOn().map(this::bothAnswers).orElseGet(this::oneAnswer);
    }

    private String bothAnswers(Flip flip) {
        Money money = advice.basis().money();
        Flip.Example other = requireNonNull(flip.example());
        double at = other.value();
        boolean margin = flip.input() == Flip.Input.MARGIN;
        Action action = advice.decision().action();
        return (margin
                        ? "It depends on your margin. At 100%, as we guessed, "
                        : "It depends on what a reward is worth. At "
                                + (money.inVisits() ? "a whole visit" : money.price(flip.assumed()))
                                + ", as we guessed, ")
                + (cannotTell() ? "the data cannot tell, so " : "")
                + inShort(
                        action == Action.WAIT && advice.trial() == null ? Action.KEEP : action,
                        advice.target().orNull())
                + ". At "
                + (margin ? Words.percent(at) : money.inVisits() ? Words.percent(at) + " of one" : money.price(at))
                + ", "
                + instead(flip.input(), other.action(), other.threshold())
                + ".";
    }

    /** Whether things stay as they are for want of knowledge, which must not read as a finding. */
    private boolean cannotTell() {
        return advice.trial() == null
                && (advice.leavesOpen() || advice.decision().reason() == Reason.SHOP_TOO_SMALL);
    }

    /** A cheaper reward never makes a card worse, so where it ends a trial, the reason is given. */
    String instead(Flip.Input input, Action action, @Nullable Integer threshold) {
        return input == Flip.Input.REWARD_VALUE
                        && advice.trial() != null
                        && (action == Action.KEEP || action == Action.NONE)
                ? "skip the trial, since the effect would be too small to find"
                : inShort(action, threshold);
    }

    /** For {@link Action#WAIT}, the threshold is that of the trial. */
    private String inShort(Action action, @Nullable Integer threshold) {
        Unit unit = advice.basis().unit();
        return switch (action) {
            case KEEP, NONE -> advice.basis().current().hasCard() ? "change nothing" : "run no card";
            case END -> "end the program";
            case WAIT -> "run a trial of " + unit.describe(threshold);
            case LAUNCH -> "launch a reward at " + unit.describe(threshold);
            case LOWER -> "lower to " + unit.describe(threshold);
            case RAISE -> "raise to " + unit.describe(threshold);
        };
    }

    private String oneAnswer() {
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
            case REWARD_VALUE_UNKNOWN -> "Say what a reward is worth before you change anything.";
            default ->
                "The data cannot tell yet: "
                        + (current.hasCard()
                                ? "keep the " + unit.card() + " at " + unit.describe(current) + " for now."
                                : "change nothing for now.");
        };
    }
}
