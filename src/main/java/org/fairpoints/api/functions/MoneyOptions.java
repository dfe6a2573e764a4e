package org.fairpoints.api.functions;

import static java.util.Objects.requireNonNullElse;

import org.fairpoints.api.scenarios.ValueOptions;
import org.fairpoints.model.Economics;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.ledger.ProgramRules;
import org.fairpoints.program.rules.StatedMoney;
import org.fairpoints.support.Doc;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Money;
import org.jspecify.annotations.Nullable;

/** What a user may say about a shop's money, beside its log. */
public record MoneyOptions(
        ValueOptions values,

        @Doc(
                "The share of the price that is left after the cost of the goods, such as 65%. It sets unitCost. Default: 100%.")
        @Nullable
        Double margin,

        @Doc("A code or a sign to show with sums of money, such as EUR or $. Default: the log's own, if it shows one.")
        @Nullable
        String currency) {
    public MoneyOptions {
        Money.currencyOf(currency, null);
        if (margin != null && (values.unitCost() != null || !(margin > 0 && margin <= 1))) {
            throw InputException.bad(
                    "margin",
                    margin,
                    values.unitCost() != null
                            ? "is given together with `unitCost`"
                            : "is not a share above 0% and up to 100%",
                    values.unitCost() != null ? "Give just one of them." : "Write it like 65% or 0.65.");
        }
    }

    StatedMoney stated() {
        return new StatedMoney(
                values.price(), margin != null || values.unitCost() != null, values.rewardValue() != null);
    }

    /** Those of a paid visit, with what the log shows wherever the user gave nothing. */
    Economics economics(Ledger ledger) {
        ProgramRules rules = ledger.program().rules();
        Economics given = values.economics(
                requireNonNullElse(ledger.data().price(), 1.0), rules == null ? null : rules.rewardValue());
        return margin == null ? given : new Economics(given.price(), given.price() * (1 - margin), given.rewardValue());
    }
}
