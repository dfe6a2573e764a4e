package org.fairpoints.api.functions;

import static java.util.Objects.requireNonNullElse;

import org.fairpoints.api.scenarios.ValueOptions;
import org.fairpoints.model.Economics;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.ledger.ProgramRules;
import org.fairpoints.program.ledger.RewardValues;
import org.fairpoints.program.rules.StatedMoney;
import org.fairpoints.support.Call;
import org.fairpoints.support.Doc;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Money;
import org.fairpoints.support.Range;
import org.fairpoints.support.Require;
import org.fairpoints.support.Uncertain;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** What a user may say about a shop's money, beside its log or its scenario. */
public record MoneyOptions(
        ValueOptions values,

        @Doc(
                "The share of the price that is left after the cost of the goods, such as 65% or 60%..70%. Default: 25%..85%.")
        @Nullable
        Uncertain margin,

        @Doc("A code or a sign to show with sums of money, such as EUR or $. Default: the log's own, if it shows one.")
        @Nullable
        String currency,

        @Doc(
                "A year's cost of running any program at all, such as its software. It counts against every card, and not against none. Default: 0.")
        @Nullable
        Double programCost) {
    /** Assumed where no margin is given: from a grocer's to a café's. */
    private static final Range USUAL_MARGINS = new Range(0.25, 0.85);

    /** The reward's value where neither the user nor the log gives one, as shares of a visit's spend. */
    private static final Range USUAL_REWARDS = new Range(0.2, 1);

    public MoneyOptions {
        Money.currencyOf(currency, null);
        Require.between("programCost", requireNonNullElse(programCost, 0.0), 0, 1e12);
        if (margin != null) {
            values.requireMargin(margin);
        }
    }

    StatedMoney stated() {
        return new StatedMoney(
                values.price(), margin != null || values.unitCost() != null, values.rewardValue() != null);
    }

    /** With what the log shows wherever the user gave nothing, and the usual range where it shows nothing either. */
    MoneyRanges ranges(Ledger ledger, Call call) {
        double price = requireNonNullElse(
                values.price(), requireNonNullElse(ledger.data().price(), 1.0));
        if (values.price() == null
                && ledger.data().price() == null
                && values.rewardValue() != null
                && values.rewardValue().high() > 1) {
            throw InputException.bad(
                    "rewardValue",
                    values.rewardValue(),
                    "has no price to be set against, since the log has no amounts",
                    "Give the spend of an average visit as `price`.");
        }
        ProgramRules rules = ledger.program().rules();
        Double known = rules == null ? null : rules.rewardValue();
        Range rewards = values.rewardValue() != null
                ? values.rewardValue().range()
                : known != null
                        ? new Range(known, known)
                        : new Range(price * USUAL_REWARDS.low(), price * USUAL_REWARDS.high());
        Require.between("rewardValue", rewards.low(), 0, rewards.high());
        Economics central = Economics.of(price, values.unitCost(), rewards.at(0.5));
        Range margins = margin != null
                ? margin.range()
                : values.unitCost() != null ? MoneyRanges.exactly(central, 0).margin() : USUAL_MARGINS;
        if (values.unitCost() == null) {
            central = central.with(MoneyRanges.Input.MARGIN, margins.at(0.5));
        }
        return new MoneyRanges(
                central.paidBy(ledger.shareThatPay()),
                margins,
                withShown(rewards, ledger.rewardValues(), call),
                requireNonNullElse(programCost, 0.0));
    }

    /** Customers were seen to respond to the reward in the log. If the user gives another, the advice must hold for both. */
    private static Range withShown(Range given, RewardValues log, Call call) {
        if (log.byRung().isEmpty() || !log.contradicts(given.clamp(log.byRung().get(0)))) {
            return given;
        }
        double shown = log.byRung().get(0);
        call.warn(
                Warning.Code.REWARD_VALUE_DIFFERS,
                "The log's latest rewards gave up " + Words.fixed(shown, 2) + " each, and `rewardValue` says "
                        + Words.fixed(given.clamp(shown), 2)
                        + ". The past is counted as the log has it, and the advice must hold at both values. If the log is right, leave `rewardValue` out.");
        return new Range(Math.min(shown, given.low()), Math.max(shown, given.high()));
    }
}
