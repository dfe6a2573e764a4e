package org.fairpoints.decision.advice;

import static java.util.Objects.requireNonNull;

import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.decision.trials.TrialPlan;
import org.fairpoints.model.Program;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Money;
import org.fairpoints.support.Words;

/** The two or three short sentences after a headline: what is at stake, how sure that is, and when to ask again. */
record NextMove(Advice advice) {
    private static final String ASK_AGAIN = " Ask again in half a year.";

    String text() {
        AdviceBasis basis = advice.basis();
        Money money = basis.money();
        Program best = advice.best();
        return switch (advice.decision().reason()) {
            case CLEAR -> change();
            case TRY_FIRST -> trial(requireNonNull(advice.trial()));
            case TRIAL_RUNNING ->
                "Change nothing until " + requireNonNull(advice.readOut()).until()
                        + ", since stopping on a good week leads to wrong changes. Then ask again, with the longer log and the same offers file.";
            case ALREADY_BEST ->
                best.hasCard()
                        ? "No other threshold "
                                + (basis.estimate() == null
                                        ? "earns more."
                                        : "is likely to earn more." + cost() + ASK_AGAIN)
                        : "The extra visits would be worth less than the rewards, so doing nothing is cheapest.";
            case BEST_IS_HIGHER ->
                "A " + basis.unit().cardOf(best.threshold()) + " would "
                        + money.gainOrLose(advice.prospects().gain(best).estimate()) + ", but a raise takes "
                        + basis.unit().noun() + "s from your customers." + cost();
            case NO_PULL_FOUND ->
                "Customers do not come sooner as the reward nears, so a lower threshold would only give more away."
                        + cost() + ASK_AGAIN;
            case TOO_SMALL -> "No change is likely to gain enough to be worth the trouble. " + stakes(best) + ASK_AGAIN;
            case SHOP_TOO_SMALL ->
                stakes(best)
                        + " You have too few customers for a trial to settle that. Ask again when more of them come back.";
            case TOO_FEW_RETURN ->
                "Even in a year, a trial would see only a handful of rewards. Doing nothing costs nothing. Ask again when more customers come back.";
            case CARD_MAY_NOT_PAY ->
                "It may not pay, but the log cannot show what customers would do without it." + cost() + ASK_AGAIN;
            case TOO_LITTLE_DATA ->
                "There is too little to go on: "
                        + requireNonNull(requireNonNull(basis.estimate()).shortfall())
                                .reason() + ". Any figure would be a guess, and waiting risks nothing." + comeBack();
            case PULL_UNCLEAR ->
                "It is not yet clear whether the reward brings customers back sooner." + cost() + comeBack();
            case GAIN_UNCLEAR ->
                stakes(best) + " That is not sure enough for a change that cannot be taken back." + comeBack();
            case DATA_IN_DOUBT ->
                "The log does not match the program as we understand it, so any figure would be a guess. Settle the warnings about the data, and ask again.";
            case OTHER_SCHEME ->
                "fairpoints cannot say what it gains or costs. If a reward does need a fixed number of stamps or points, give that number as the threshold and ask again.";
            case REWARD_VALUE_UNKNOWN ->
                "A change looks likely to pay, but the log does not show how much in sales a reward gives up. Give that figure, and ask again.";
        };
    }

    private String change() {
        Prospects prospects = advice.prospects();
        Program program = advice.decision().program();
        Money money = advice.basis().money();
        String gain = "That should add " + money.aYear(prospects.gain(program));
        if (advice.basis().estimate() == null) {
            return gain + ", if your " + Words.count(advice.basis().customers(), "customer") + " behave as described.";
        }
        double chanceOfLoss = 1 - prospects.chanceOfGain(program);
        return gain + ". The chance that it loses money is "
                + Words.chance(chanceOfLoss)
                + (chanceOfLoss < 0.01
                        ? "."
                        : ", and it would then cost " + money.about(prospects.lossIfWrong(program)) + " a year.")
                + (advice.decision().action() == Action.LOWER
                                || advice.decision().action() == Action.LAUNCH
                        ? " It cannot be undone without angering customers."
                        : "");
    }

    private String trial(TrialPlan trial) {
        return "Changing for everybody now " + outcomes(advice.prospects().gain(trial.program())) + ", and is "
                + Words.chance(advice.prospects().chanceOfGain(trial.program())) + " likely to pay. The trial "
                + (trial.cost().high() > 0
                        ? "should cost at most "
                                + advice.basis().money().of(trial.cost().high())
                        : "should pay for itself")
                + ", and has a " + Words.percent(Math.min(0.99, trial.chanceToSettle())) + " chance to settle it.";
    }

    private String stakes(Program program) {
        return (program.hasCard() ? "A " + advice.basis().unit().cardOf(program.threshold()) : "Having no program")
                + " " + outcomes(advice.prospects().gain(program)) + ".";
    }

    /** The two ends of a gain's range. */
    private String outcomes(Interval gain) {
        Money money = advice.basis().money();
        if (gain.low() < 0 && gain.high() > 0) {
            return "could gain " + money.of(gain.high()) + " a year, or lose " + money.of(-gain.low());
        }
        return gain.high() > 0
                ? "would gain " + money.range(gain) + " a year"
                : "would lose " + money.range(new Interval(-gain.estimate(), -gain.high(), -gain.low())) + " a year";
    }

    private String cost() {
        CardCost cost = advice.cardCost();
        return cost == null
                ? ""
                : " Today's rewards cost you " + advice.basis().money().about(cost.cost()) + " a year.";
    }

    private String comeBack() {
        return advice.decision().moreDays() > 0
                ? " Ask again with about "
                        + RegretSentences.span(advice.decision().moreDays()) + " more of sales."
                : "";
    }
}
