package org.fairpoints.advice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.fairpoints.estimation.AssumedPull;
import org.fairpoints.estimation.Estimate;
import org.fairpoints.ledger.ProgramSummary;
import org.fairpoints.model.Fairness;
import org.fairpoints.model.Program;
import org.fairpoints.model.Reading;
import org.fairpoints.policy.Policy;
import org.fairpoints.prospects.Prospects;
import org.fairpoints.prospects.ReadingProspects;
import org.fairpoints.simulation.Simulation;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Words;
import org.fairpoints.trials.TrialPlan;
import org.jspecify.annotations.Nullable;

/** A decision in sentences that a shop owner can read. */
final class Narrator {
    private final Advice advice;
    private final AdviceBasis basis;
    private final Decision decision;
    private final Prospects prospects;
    private final Money money;
    private final LogSentences log;

    Narrator(Advice advice) {
        this.advice = advice;
        this.basis = advice.basis();
        this.decision = advice.decision();
        this.prospects = advice.prospects();
        this.money = Money.of(basis.curves().scenario().economics());
        this.log = new LogSentences(money);
    }

    String headline() {
        Program current = basis.current();
        String advised = decision.program().describe();
        return switch (decision.action()) {
            case LAUNCH -> "Launch a card of " + advised + ".";
            case NONE ->
                switch (decision.reason()) {
                    case TOO_FEW_RETURN -> "Do not run a card: too few customers come back to fill one.";
                    case SHOP_TOO_SMALL ->
                        "Do not run a card: it may not pay, and too few customers come back to test one.";
                    default ->
                        basis.isAssumed()
                                ? "With the assumed pull, no card pays for its rewards."
                                : basis.estimate() == null
                                        ? "Do not run a card: none pays for its rewards."
                                        : "Do not run a card: none is shown to pay for its rewards.";
                };
            case LOWER -> "Lower the card from " + current.threshold() + " to " + advised + ".";
            case RAISE -> "Raise the card from " + current.threshold() + " to " + advised + ".";
            case KEEP -> "Keep the card at " + advised + ".";
            case END -> "End the program, and honour the stamps already earned.";
            case WAIT -> waitingHeadline();
        };
    }

    private String waitingHeadline() {
        TrialPlan trial = advice.trial();
        if (trial != null) {
            return "A card of " + trial.threshold() + " may pay or may lose: try it on " + trial.who() + " for "
                    + trial.length() + " first.";
        }
        if (decision.reason() == Reason.TRIAL_RUNNING) {
            return "The trial cannot tell yet: let it run for its last " + Words.count(decision.moreDays(), "day")
                    + ".";
        }
        return "The data cannot tell yet: "
                + (basis.current().hasCard()
                        ? "keep the card at " + basis.current().describe() + " for now."
                        : "change nothing for now.");
    }

    String summary(
            @Nullable RaiseCost raise,
            @Nullable Sensitivity sensitivity,
            Fairness fairness,
            Simulation.@Nullable Result projection) {
        List<String> sentences = new ArrayList<>(List.of(headline()));
        sentences.addAll(reasons(raise));
        if (!advice.isGuesswork()) {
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
                sentences.add(fairness(fairness));
            }
            (basis.estimate() == null ? learningRegret(projection) : planRegret()).ifPresent(sentences::add);
        }
        return String.join(" ", sentences);
    }

    List<String> reasons(@Nullable RaiseCost raise) {
        List<String> sentences = new ArrayList<>();
        Estimate estimate = basis.estimate();
        boolean trusted = estimate != null && !advice.isGuesswork();
        if (advice.readOut() != null && decision.reason() != Reason.DATA_IN_DOUBT) {
            sentences.add(LogSentences.readOut(advice.readOut()));
        } else if (estimate != null
                && trusted
                && estimate.shortfall() == null
                && decision.reason() != Reason.TOO_FEW_RETURN) {
            sentences.add(LogSentences.pull(estimate.fit().pressure()));
        }
        if (estimate != null && trusted) {
            advice.changes().forEach(change -> sentences.add(log.change(change)));
            if (estimate.fit().pressure().detected()) {
                LogSentences.drags(estimate.fit().mechanisms()).ifPresent(sentences::add);
            }
        }
        sentences.add(why());
        if (raise != null && raise.best()) {
            sentences.add("Raising to " + raise.threshold() + " would "
                    + (decision.action() == Action.RAISE ? "" : "gain " + money.aYear(raise.gain()) + ", but would ")
                    + "cost " + Words.count(raise.customers(), "customer") + " " + Words.count(raise.points(), "stamp")
                    + " that they have earned.");
        }
        if (decision.moreDays() > 0
                && decision.reason() != Reason.TRY_FIRST
                && decision.reason() != Reason.TRIAL_RUNNING) {
            sentences.add("It takes roughly " + span(decision.moreDays()) + " more of data.");
        }
        return sentences;
    }

    private String why() {
        Program best = advice.best();
        String likeliest =
                "The likeliest best " + (best.hasCard() ? "threshold is " + best.threshold() : "choice is no card");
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
            return "A card of " + card.threshold() + " would change the margin by " + money.aYear(prospects.gain(card))
                    + "." + chance;
        }
        return (basis.current().hasCard()
                        ? "One card cannot show whether a shorter one brings extra visits or only moves them about. "
                        : "")
                + "If the extra visits are real, a card of " + card.threshold() + " would "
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
                + ", and takes no stamp from anybody."
                + (advice.trialIsWorthwhile()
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
        String text = (otherWasTried ? "Moving to " + program.describe() : "The change") + " gains " + money.aYear(gain)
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

    private static String fairness(Fairness fairness) {
        double excess = fairness.priceOfFairness() - 1;
        return excess < 0.0005
                ? "Treating all customers alike costs next to nothing."
                : "Treating all customers alike has a price: a threshold for each type would earn "
                        + Words.percent(excess) + " more than the best common one.";
    }

    private String horizon() {
        return span((int) Math.min(Integer.MAX_VALUE, advice.horizon() * 365 / basis.periodsPerYear()));
    }

    private Optional<String> planRegret() {
        List<PlanRegret> plans = advice.plans();
        IntFunction<String> regret =
                plan -> Words.money(plans.get(plan).regret().estimate());
        if (advice.trial() != null) {
            return Optional.of("Against knowing the truth today, trying first is expected to fall " + regret.apply(2)
                    + " short over " + horizon() + ", changing now " + regret.apply(1) + ", and changing nothing "
                    + regret.apply(0) + ".");
        }
        return decision.reason() == Reason.CLEAR
                ? Optional.of("Against knowing the truth today, this change is expected to fall " + regret.apply(1)
                        + " short over " + horizon() + ", and changing nothing " + regret.apply(0) + ".")
                : Optional.empty();
    }

    /** The policy that this speaks of never raises, so it says nothing of advice to raise. */
    private Optional<String> learningRegret(Simulation.@Nullable Result projection) {
        if (projection == null
                || advice.allowRaise()
                || basis.curves().scenario().hasLifecycles()) {
            return Optional.empty();
        }
        Function<Policy, Optional<Double>> regret = policy -> projection.policies().stream()
                .filter(outcome -> outcome.policy() == policy)
                .map(outcome -> outcome.regret().estimate())
                .findFirst();
        return regret.apply(Policy.LOOKAHEAD)
                .map(learning ->
                        "If these figures had to be learned without ever raising the threshold, that would fall "
                                + (learning < 0.005 ? "next to nothing" : "about " + Words.money(learning))
                                + " short of knowing the best one from the start, over " + horizon() + "."
                                + regret.apply(Policy.FIXED)
                                        .map(fixed -> " Changing nothing would fall " + Words.money(fixed) + " short.")
                                        .orElse(""));
    }

    private static String span(int days) {
        return days < 90
                ? Words.count(Math.max(1, days / 7.0), "week")
                : days < 700 ? Words.count(days / 30.4, "month") : Words.count(days / 365.0, "year");
    }
}
