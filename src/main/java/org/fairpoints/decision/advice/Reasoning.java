package org.fairpoints.decision.advice;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.decision.prospects.ReadingProspects;
import org.fairpoints.decision.trials.TrialPlan;
import org.fairpoints.decision.trials.TrialPlanner;
import org.fairpoints.model.Program;
import org.fairpoints.model.Reading;
import org.fairpoints.model.Unit;
import org.fairpoints.program.ledger.ProgramSummary;
import org.fairpoints.report.sentences.RuleSentences;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Money;
import org.fairpoints.support.Words;

/** Why the action is what it is, in sentences. */
final class Reasoning {
    private final Advice advice;
    private final AdviceBasis basis;
    private final Decision decision;
    private final Prospects prospects;
    private final Money money;
    private final LogSentences log;
    private final Unit unit;

    Reasoning(Advice advice, LogSentences log) {
        this.advice = advice;
        this.basis = advice.basis();
        this.decision = advice.decision();
        this.prospects = advice.prospects();
        this.money = log.money();
        this.log = log;
        this.unit = log.unit();
    }

    String why() {
        Program best = advice.best();
        String likeliest = "The likeliest best "
                + (best.hasCard() ? "threshold is " + Words.whole(best.threshold()) : "choice is no card");
        return switch (decision.reason()) {
            case CLEAR -> gain();
            case ALREADY_BEST ->
                best.hasCard()
                        ? "No other threshold " + (basis.estimate() == null ? "earns" : "is likely to earn") + " more."
                        : "The extra visits would be worth less than the rewards.";
            case BEST_IS_HIGHER ->
                (basis.estimate() == null ? "The best threshold is " + best.threshold() : likeliest)
                        + ", which is higher.";
            case NO_PULL_FOUND ->
                "A shorter card would most likely just give away more rewards. "
                        + log.cost(requireNonNull(advice.cardCost())) + " " + likeliest
                        + (basis.knowsNoProgram() ? "." : ", but this log cannot tell whether the card pays at all.")
                        + (countsAreAssumed()
                                ? " If the card is older than the log, our count of each customer's stamps is off, which would hide a pull."
                                : "");
            case TOO_SMALL ->
                likeliest + ", but it would gain too little to be worth a change or a trial. " + stakes(best);
            case SHOP_TOO_SMALL ->
                likeliest + ". " + stakes(best)
                        + " The shop is too small for a trial to settle that at a cost worth paying.";
            case TOO_FEW_RETURN ->
                "Even in a year, a trial would see only a handful of rewards. A card cannot bring back customers who do not get near its reward.";
            case CARD_MAY_NOT_PAY ->
                likeliest + ", but the log does not show clearly enough what customers would do without one. "
                        + log.cost(requireNonNull(advice.cardCost()));
            case TOO_LITTLE_DATA ->
                "There is too little data: "
                        + requireNonNull(requireNonNull(basis.estimate()).shortfall())
                                .reason() + ".";
            case PULL_UNCLEAR ->
                "That range is too wide to rule out a pull that matters. " + log.cost(requireNonNull(advice.cardCost()))
                        + " " + likeliest + " so far.";
            case GAIN_UNCLEAR ->
                likeliest + ". It would change the margin by " + money.aYear(prospects.gain(best))
                        + ", which is not sure enough for a change that cannot be taken back.";
            case TRY_FIRST -> stakes(best) + " " + trialTerms(requireNonNull(advice.trial()));
            case TRIAL_RUNNING ->
                likeliest + " so far. Stopping a trial early on a good week is how wrong changes get made.";
            case DATA_IN_DOUBT ->
                "The log does not match the card as we understand it, so the warnings about the data must be settled first.";
            case OTHER_SCHEME ->
                "The log shows " + RuleSentences.describe(basis.otherScheme().orElseThrow())
                        + ". A card on top of that is not something that we can value, so there is no advice about one.";
            case REWARD_VALUE_UNKNOWN ->
                likeliest
                        + ", if a reward gives up a whole visit's sales. The log does not show what it does give up, and a change cannot be taken back.";
        };
    }

    /** What must be true for a move to pay. */
    private String stakes(Program card) {
        ReadingProspects readings = requireNonNull(basis.readings());
        Double breakEven = readings.breakEvenShare(card);
        String chance = " The chance that it pays is " + Words.percent(prospects.chanceOfGain(card)) + ".";
        if (breakEven == null
                || basis.isAssumed()
                || requireNonNull(basis.estimate()).comparesCards()) {
            return "A " + unit.cardOf(card.threshold()) + " would change the margin by "
                    + money.aYear(prospects.gain(card)) + "." + chance;
        }
        return (basis.current().hasCard()
                        ? (unit == Unit.STAMPS
                                        ? "One card cannot show whether a shorter"
                                        : "One threshold cannot show whether a lower")
                                + " one brings extra visits or only moves them about. "
                        : "")
                + "If the extra visits are real, a " + unit.cardOf(card.threshold()) + " would "
                + money.gainOrLose(readings.gain(Reading.DISTANCE, card))
                + "; if not, it would " + money.gainOrLose(readings.gainIfUnreal(card)) + ". It pays only if at least "
                + Words.percent(breakEven) + " of them are real." + chance;
    }

    private String trialTerms(TrialPlan trial) {
        return "A trial from " + trial.from() + " to " + trial.until() + " has a "
                + Words.percent(trial.chanceToSettle()) + " chance to settle it, "
                + (trial.cost().high() > 0
                        ? "is unlikely to cost more than "
                                + money.about(trial.cost().high())
                        : "is likely to pay for itself")
                + ", and takes no " + unit.noun() + " from anybody."
                + (advice.proposal().verdict() == TrialPlanner.Verdict.WORTHWHILE
                        ? ""
                        : " It is planned because you asked for it: it is not likely to be worth running.");
    }

    private boolean countsAreAssumed() {
        ProgramSummary program = requireNonNull(basis.estimate()).fit().program();
        return program.rewardsLogged() == 0 && program.schedule() == null;
    }

    private String gain() {
        Program program = decision.program();
        Interval gain = prospects.gain(program);
        // After a trial of another card, "the change" would be read as that card.
        boolean otherWasTried =
                advice.readOut() != null && !Objects.equals(advice.readOut().threshold(), program.orNull());
        String text = (otherWasTried ? "Moving to " + unit.describe(program) : "The change") + " gains "
                + money.aYear(gain)
                + (prospects.today() > 0
                        ? ", or " + Words.percent(gain.estimate() / prospects.today()) + " on today"
                        : "")
                + (basis.estimate() == null ? ", with " + Words.count(basis.customers(), "customer") : "") + ".";
        if (prospects.lossIfWrong(program) > 0) {
            text += " The chance that it loses money is " + Words.percent(1 - prospects.chanceOfGain(program))
                    + ", and the loss would then be " + money.about(prospects.lossIfWrong(program)) + " a year.";
        }
        if (!program.equals(advice.best()) && advice.best().hasCard()) {
            text += " The likeliest best threshold is " + advice.best().threshold()
                    + (program.isLongerThan(advice.best())
                            ? ", but lowering is for good, so go there in steps."
                            : ", but that is less sure or gains hardly more.");
        }
        return text;
    }
}
