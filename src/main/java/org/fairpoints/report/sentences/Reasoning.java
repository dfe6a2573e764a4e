package org.fairpoints.report.sentences;

import static java.util.Objects.requireNonNull;

import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.advice.AdviceBasis;
import org.fairpoints.decision.advice.CardCost;
import org.fairpoints.model.Program;
import org.fairpoints.program.ledger.Sources;
import org.fairpoints.program.rules.Origin;
import org.fairpoints.support.Money;
import org.fairpoints.support.Words;

/**
 * Why the action is what it is.
 *
 * @param brief the two or three short sentences after the headline: what is at stake, how sure that is, and when to ask again
 * @param more what the full reasoning adds to them; it may be empty
 */
public record Reasoning(String brief, String more) {
    private static final String ASK_AGAIN = " Ask again in half a year.";

    public static Reasoning of(Advice advice) {
        AdviceBasis basis = advice.basis();
        Money money = basis.money();
        Program best = advice.best();
        Stakes stakes = new Stakes(advice);
        CardCost card = advice.cardCost();
        String cost = card == null ? "" : " Today's rewards cost you " + money.aYear(card.costRange()) + ".";
        String toPay = card == null ? "" : " " + LogSentences.toPay(card);
        String likeliest = "The likeliest best "
                + (best.hasCard() ? "threshold is " + Words.whole(best.threshold()) : "choice is no card") + ".";
        int moreDays = advice.decision().moreDays();
        String comeBack =
                moreDays > 0 ? " Ask again with about " + RegretSentences.span(moreDays) + " more of sales." : "";
        return switch (advice.decision().reason()) {
            case CLEAR -> new Reasoning(stakes.ofChange(), stakes.beyondChange());
            case TRY_FIRST ->
                new Reasoning(
                        stakes.ofTrial(),
                        (advice.isGuesswork() ? "" : stakes.toPay(advice.target())) + stakes.trialTerms());
            case TRIAL_RUNNING ->
                new Reasoning(
                        "Change nothing until "
                                + requireNonNull(advice.readOut()).until()
                                + ", since stopping on a good week leads to wrong changes. Then ask again, with the longer log and the same offers file.",
                        likeliest);
            case ALREADY_BEST ->
                new Reasoning(
                        !best.hasCard()
                                ? "The extra visits would " + (basis.estimate() == null ? "" : "likely ")
                                        + "be worth less than the rewards, so doing nothing is cheapest."
                                : "No other threshold "
                                        + (basis.estimate() == null
                                                ? "earns more."
                                                : "is likely to earn more." + cost + ASK_AGAIN),
                        "");
            case BEST_IS_HIGHER ->
                new Reasoning(
                        (basis.estimate() == null
                                        ? "A " + basis.unit().cardOf(best.threshold()) + " would "
                                                + money.gainOrLose(advice.prospects()
                                                        .gain(best)
                                                        .estimate()) + "."
                                        : stakes.of(best))
                                + (advice.allowRaise()
                                        ? " That is too little, or too unsure, for a raise."
                                        : " A raise is tried or advised only if you allow it.")
                                + cost,
                        "The " + (basis.estimate() == null ? "" : "likeliest ") + "best threshold is "
                                + best.threshold() + ", which is higher." + toPay);
            case NO_PULL_FOUND ->
                new Reasoning(
                        "Customers do not come sooner as the reward nears. Under the reading that you gave, a lower threshold would then add no visits."
                                + cost + ASK_AGAIN,
                        likeliest
                                + toPay
                                + (basis.origin(Sources::rewards) == Origin.ASSUMED
                                                && basis.origin(Sources::schedule) == Origin.ASSUMED
                                        ? " If the card is older than the log, our count of each customer's stamps is off, which would hide a pull."
                                        : ""));
            case TOO_SMALL ->
                new Reasoning(
                        "No change is sure to gain enough to be worth the trouble. " + stakes.of(best) + ASK_AGAIN,
                        stakes.toPay(best));
            case SHOP_TOO_SMALL ->
                new Reasoning(
                        stakes.of(advice.candidate())
                                + (advice.till().drawsCustomers() ? " With this few visits, no " : " On this till, no ")
                                + (advice.readOut() == null ? "" : "further ")
                                + "trial is likely to settle that at a fair cost. "
                                + (advice.till().drawsCustomers()
                                        ? "Ask again when trade has grown."
                                        : "One among customers drawn by lot would be sharper."),
                        stakes.toPay(advice.candidate()));
            case TOO_FEW_RETURN ->
                new Reasoning(
                        "In this log, only "
                                + Words.whole(basis.shortCard().orElseThrow().customersRewarded()) + " of "
                                + Words.count(
                                        requireNonNull(basis.estimate())
                                                .ledger()
                                                .customers(),
                                        "customer") + " would have reached even a "
                                + basis.unit()
                                        .cardOf(basis.shortCard().orElseThrow().threshold())
                                + ". Doing nothing costs nothing. Ask again when more customers come back.",
                        "A card cannot bring back customers who do not get near its reward.");
            case CARD_MAY_NOT_PAY ->
                new Reasoning(
                        (basis.knowsNoProgram()
                                        ? "It may not pay, but that is not sure enough to end it."
                                        : "It may not pay, but the log cannot show what customers would do without it.")
                                + cost
                                + ASK_AGAIN,
                        likeliest + toPay);
            case TOO_LITTLE_DATA ->
                new Reasoning(
                        "There is too little to go on: "
                                + FitWarnings.describe(requireNonNull(
                                        requireNonNull(basis.estimate()).shortfall()))
                                + ". Any forecast would be a guess, and waiting risks nothing." + comeBack,
                        "");
            case PULL_UNCLEAR ->
                new Reasoning(
                        "It is not yet clear whether the reward brings customers back sooner, and a trial could not settle it yet."
                                + cost + comeBack,
                        likeliest + toPay);
            case GAIN_UNCLEAR ->
                new Reasoning(
                        stakes.of(best) + " That is not sure enough for a change that cannot be taken back." + comeBack,
                        likeliest);
            case DATA_IN_DOUBT ->
                new Reasoning(
                        (advice.readOut() != null && advice.readOut().hasFailed()
                                        ? "The till did not give the trial's offer as it was listed"
                                        : "The log does not match the program as we understand it")
                                + ", so any forecast would be a guess. Settle the warnings about the data, and ask again.",
                        "");
            case OTHER_SCHEME ->
                new Reasoning(
                        new CashBackSentences(money).figures(basis.history().cashBack()),
                        "The log shows "
                                + RuleSentences.describe(basis.otherScheme().orElseThrow())
                                + ". If a reward does need a fixed number of points, give that number as the threshold and ask again.");
            case READING_UNCONFIRMED ->
                new Reasoning(
                        "A change looks likely to pay, but we had to guess at what the file means. Give the option that the warning names, and ask again.",
                        likeliest);
            case MARGIN_UNKNOWN, REWARD_VALUE_UNKNOWN -> new Reasoning(new RangeSentences(advice).answers(), "");
        };
    }
}
