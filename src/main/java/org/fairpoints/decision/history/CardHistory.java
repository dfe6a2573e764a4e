package org.fairpoints.decision.history;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fairpoints.model.Economics;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Program;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.ledger.ProgramSummary;
import org.fairpoints.program.ledger.Takings;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/**
 * What a card would have given away in a log: its own visits, replayed from empty cards, with no change in behaviour.
 *
 * @param visitChangeToPay the rise in visits, against having no card, that would pay for the rewards; null if none would
 * @param atBest the same two figures for the cheapest reward and the widest margin in their ranges, and {@code atWorst} for the other ends; null without a range
 */
public record CardHistory(
        int threshold,
        long rewards,
        int customersRewarded,
        double shareOfSales,
        @Nullable Double visitChangeToPay,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Cost atBest,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Cost atWorst) {

    public record Cost(double shareOfSales, @Nullable Double visitChangeToPay) {
        static Cost of(long rewards, double runningCost, Takings takings, Economics economics) {
            double sales = takings.sales(economics);
            double share = sales > 0 ? rewards * economics.rewardValue() / sales : 0;
            return new Cost(share, riseToPay(share, sales > 0 ? runningCost / sales : 0, economics));
        }
    }

    /** The cards nearest to those of 3, 5, 10 and 20 typical visits, and today's. */
    public static List<CardHistory> few(List<CardHistory> all, ProgramSummary program) {
        double perVisit = program.rules() == null ? 1 : program.rules().typicalPoints();
        return DoubleStream.concat(
                        DoubleStream.of(3, 5, 10, 20).map(visits -> visits * perVisit),
                        Stream.ofNullable(program.threshold()).mapToDouble(Integer::doubleValue))
                .sorted()
                .mapToObj(wanted ->
                        Collections.min(all, Comparator.comparingDouble(card -> Math.abs(card.threshold - wanted))))
                .distinct()
                .toList();
    }

    /** Under the shop's own rules of earning, redeeming and expiry, and for the cheapest reward of a menu. */
    public static List<CardHistory> of(Ledger ledger, List<Program> programs, MoneyRanges money, Work work) {
        Supplier<Takings> takings = work.beside(() -> Takings.ofWholeLog(ledger));
        List<Program> cards = programs.stream().filter(Program::hasCard).toList();
        OtherCards replay = OtherCards.since(0, ledger);
        Takings whole = takings.get();
        boolean exact = money.open().isEmpty();
        double runningCost =
                money.programCost() * ledger.periods() / ledger.data().period().perYear();
        return work.map(cards.size(), index -> {
            Program card = cards.get(index);
            OtherCards.Given given = replay.rewards(card);
            long rewards = given.rewards();
            Cost cost = Cost.of(rewards, runningCost, whole, money.central());
            return new CardHistory(
                    card.threshold(),
                    rewards,
                    given.customers(),
                    cost.shareOfSales,
                    cost.visitChangeToPay,
                    exact ? null : Cost.of(rewards, runningCost, whole, money.at(1, 0)),
                    exact ? null : Cost.of(rewards, runningCost, whole, money.at(0, 1)));
        });
    }

    /** Further sales bring their own rewards, so only what is left of their margin pays for the rest. */
    static @Nullable Double riseToPay(double shareOfSales, double runningShare, Economics economics) {
        double left = economics.margin() / economics.price() - shareOfSales;
        return left > 0 ? (shareOfSales + runningShare) / left : null;
    }
}
