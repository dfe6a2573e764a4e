package org.fairpoints.decision.history;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Program;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.ledger.Takings;
import org.fairpoints.support.Call;
import org.fairpoints.support.Require;
import org.fairpoints.support.Warning;
import org.jspecify.annotations.Nullable;

/**
 * All that a log shows by counting alone.
 *
 * @param cashBack null unless it has a scheme without a threshold
 */
public record History(List<CardHistory> cards, @Nullable CashBack cashBack, Optional<LastYear> lastYear) {
    public static final History NONE = new History(List.of(), null, Optional.empty());

    /** What the till took in the log's last twelve months, and what other cards would have given in them. */
    public record LastYear(Takings takings, OtherCards cards) {}

    public static History of(
            Ledger ledger, List<Program> programs, MoneyRanges money, @Nullable Double pointValue, Call call) {
        if (pointValue != null) {
            Require.between("pointValue", pointValue, 1e-9, 1e9);
        }
        Supplier<Optional<LastYear>> lastYear = call.work()
                .beside(() -> Optional.of(new LastYear(Takings.ofLastYear(ledger), OtherCards.inLastYear(ledger))));
        CashBack cashBack = CashBack.of(ledger, money.central(), pointValue);
        if (pointValue != null && cashBack == null) {
            call.warn(
                    Warning.Code.IGNORED_VALUE,
                    "The log shows no cash-back scheme, so `pointValue` is not used. For a reward at a threshold, give `rewardValue`.");
        }
        return new History(CardHistory.of(ledger, programs, money, call.work()), cashBack, lastYear.get());
    }

    /** That of the card which is nearest to this one. */
    public Optional<CardHistory> near(Program card) {
        return cards.stream().min(Comparator.comparingInt(row -> Math.abs(row.threshold() - card.threshold())));
    }
}
