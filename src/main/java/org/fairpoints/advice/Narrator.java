package org.fairpoints.advice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fairpoints.estimation.AssumedPull;
import org.fairpoints.estimation.Estimate;
import org.fairpoints.estimation.Fit;
import org.fairpoints.ledger.ProgramSummary;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Fairness;
import org.fairpoints.model.Program;
import org.fairpoints.policy.Policy;
import org.fairpoints.simulation.Simulation;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** A decision in sentences that a shop owner can read. */
record Narrator(AdviceBasis basis, Decision decision) {
    String headline() {
        String today = basis.current().describe();
        String advised = decision.program().describe();
        return switch (decision.action()) {
            case LAUNCH ->
                basis.isAssumed()
                        ? "A card is worth a trial: start at " + advised + ", and lower it as you learn."
                        : "Launch a card of " + advised + ".";
            case NONE ->
                basis.isAssumed()
                        ? "With the assumed pull, no card pays for its rewards."
                        : "Do not run a card: none pays for its rewards.";
            case LOWER -> "Lower the card from " + basis.current().threshold() + " to " + advised + ".";
            case RAISE -> "Raise the card from " + basis.current().threshold() + " to " + advised + ".";
            case KEEP -> "Keep the card at " + today + ".";
            case END -> "End the program, and honour the stamps already earned.";
            case WAIT ->
                "The data cannot tell yet: "
                        + (!basis.current().hasCard()
                                ? "change nothing for now."
                                : "keep the card at " + today + " for now.");
        };
    }

    String summary(
            @Nullable RaiseCost raise,
            @Nullable Sensitivity sensitivity,
            Fairness fairness,
            Simulation.@Nullable Result projection) {
        List<String> sentences = new ArrayList<>(List.of(headline()));
        sentences.addAll(reasons(raise));
        if (decision.action() != Action.WAIT) {
            if (sensitivity != null) {
                sentences.add(
                        sensitivity.breakEvenLift() == null
                                ? "No card breaks even at any believable pull."
                                : "A card breaks even if customers come "
                                        + Words.percent(sensitivity.breakEvenLift() - 1)
                                        + " more often near the reward than on an empty card of " + AssumedPull.CARD
                                        + ".");
            }
            sentences.add(fairness(fairness));
            // Against an extrapolated best of no program, regret would be a figure that the log cannot support.
            if (projection != null
                    && (basis.knowsNoProgram() || basis.prospects().best().hasCard())) {
                regret(projection).ifPresent(sentences::add);
            }
        }
        return String.join(" ", sentences);
    }

    List<String> reasons(@Nullable RaiseCost raise) {
        List<String> sentences = new ArrayList<>();
        Estimate estimate = basis.estimate();
        if (estimate != null && estimate.shortfall() == null && decision.reason() != Reason.DATA_IN_DOUBT) {
            sentences.add(pull(estimate.fit().pressure()));
        }
        sentences.add(why());
        if (raise != null && raise.best()) {
            sentences.add("Raising to " + raise.threshold() + " would "
                    + (decision.action() == Action.RAISE ? "" : "gain " + money(raise.gain()) + ", but would ")
                    + "cost " + Words.count(raise.customers(), "customer") + " " + Words.count(raise.points(), "stamp")
                    + " that they have earned.");
        }
        if (decision.moreDays() > 0) {
            sentences.add("It takes roughly " + span(decision.moreDays()) + " more of data.");
        }
        return sentences;
    }

    private static String pull(Fit.Pressure pressure) {
        Interval lift = pressure.lift();
        if (pressure.source() == Fit.PressureSource.ASSUMED) {
            return "The log has no card, so this assumes that customers would come "
                    + Words.percent(lift.estimate() - 1) + " more often near the reward ("
                    + Words.percent(lift.low() - 1) + " if the pull is weak, " + Words.percent(lift.high() - 1)
                    + " if strong).";
        }
        if (!pressure.detected()) {
            return "Customers show no clear sign of coming more often near the reward: at most "
                    + Words.percent(lift.high() - 1) + " more.";
        }
        if (lift.high() < 1.005) {
            return "The card brings customers back sooner, though no sooner one stamp from the reward than on an empty card.";
        }
        return "One stamp from the reward, customers come " + Words.percent(lift.estimate() - 1)
                + " more often than on an empty card (likely " + Words.percent(lift.low() - 1) + " to "
                + Words.percent(lift.high() - 1) + ").";
    }

    private String why() {
        Program best = basis.prospects().best();
        return switch (decision.reason()) {
            case CLEAR, ALREADY_BEST ->
                decision.action() == Action.NONE
                        ? "The extra visits would be worth less than the rewards."
                        : decision.action() == Action.KEEP ? "No other threshold earns more." : gain();
            case BEST_IS_HIGHER -> "The best threshold is " + best.threshold() + ", which is higher.";
            case NO_PULL_FOUND ->
                "A shorter card would most likely just give away more rewards."
                        + (basis.knowsNoProgram() ? "" : " Whether the card pays at all, this log cannot tell.")
                        + (countsAreAssumed()
                                ? " If the card is older than the log, our count of each customer's stamps is off, which would hide a pull."
                                : "");
            case TOO_SMALL ->
                "The best threshold is " + best.threshold() + ", but it would gain only "
                        + money(basis.prospects().gain(best)) + ": too little to matter.";
            case CARD_MAY_NOT_PAY ->
                "That pull may not pay for the rewards, but the log does not show clearly enough what customers would do without the card.";
            case TOO_LITTLE_DATA ->
                "There is too little data: "
                        + requireNonNull(requireNonNull(basis.estimate()).shortfall())
                                .reason() + ".";
            case PULL_UNCLEAR -> "That range is too wide to rule out a pull that matters.";
            case GAIN_UNCLEAR ->
                "A card of " + best.threshold() + " looks better, by "
                        + money(basis.prospects().gain(best))
                        + ", but that is not sure enough for a change that cannot be taken back.";
            case DATA_IN_DOUBT ->
                "The log does not match the card as we understand it, so the warnings about the data must be settled first.";
        };
    }

    private boolean countsAreAssumed() {
        ProgramSummary program = requireNonNull(basis.estimate()).fit().program();
        return program.rewardsLogged() == 0 && program.schedule() == null;
    }

    private String gain() {
        Program program = decision.program();
        Interval gain = basis.prospects().gain(program);
        String text = (basis.isAssumed() ? "The card would then change the shop's takings by " : "The change gains ")
                + money(gain)
                + (basis.prospects().today() > 0
                        ? ", or "
                                + Words.percent(
                                        gain.estimate() / basis.prospects().today()) + " on today"
                        : "")
                + (basis.estimate() == null ? ", with " + Words.count(basis.customers(), "customer") : "")
                + ".";
        if (basis.prospects().lossIfWrong(program) > 0) {
            text += " The chance that it loses money is "
                    + Words.percent(1 - basis.prospects().chanceOfGain(program))
                    + ", and the loss would then be about "
                    + Words.money(basis.prospects().lossIfWrong(program))
                    + " a year.";
        }
        if (program.threshold() > basis.prospects().best().threshold() && decision.action() == Action.LOWER) {
            text += " The best estimate is " + basis.prospects().best().threshold()
                    + ", but lowering is for good, so go there in steps.";
        }
        return text;
    }

    private String money(Interval gain) {
        String range = gain.low() == gain.high()
                ? ""
                : " (" + (basis.isAssumed() ? "" : "likely ") + Words.money(gain.low()) + " to "
                        + Words.money(gain.high()) + ")";
        return "about " + Words.money(gain.estimate())
                + (basis.curves().scenario().economics().equals(Economics.PAPER) ? " paid visits" : "")
                + " a year" + range;
    }

    private static String fairness(Fairness fairness) {
        double excess = fairness.priceOfFairness() - 1;
        return excess < 0.0005
                ? "Treating all customers alike costs next to nothing."
                : "Treating all customers alike has a price: a threshold for each type would earn "
                        + Words.percent(excess) + " more than the best common one.";
    }

    private Optional<String> regret(Simulation.Result projection) {
        Function<Policy, Optional<Double>> regret = policy -> projection.policies().stream()
                .filter(outcome -> outcome.policy() == policy)
                .map(outcome -> outcome.regret().estimate())
                .findFirst();
        String span = span((int) Math.min(Integer.MAX_VALUE, projection.horizon() * 365 / basis.periodsPerYear()));
        if (basis.estimate() != null
                && !decision.program().hasCard()
                && !basis.current().hasCard()) {
            return regret.apply(Policy.FIXED)
                    .map(fixed ->
                            "The pull may be stronger than assumed, so never trying a card is expected to forgo about "
                                    + Words.money(fixed) + " over " + span + ".");
        }
        return regret.apply(Policy.LOOKAHEAD)
                .map(learning ->
                        (basis.estimate() == null ? "If these figures had to be learned" : "Learning as you go")
                                + " without ever raising the threshold"
                                + (basis.estimate() == null ? ", that" : "") + " would fall "
                                + (learning < 0.005 ? "next to nothing" : "about " + Words.money(learning))
                                + " short of knowing the best one from the start, over " + span
                                + "."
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
