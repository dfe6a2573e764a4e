package org.fairpoints.decision.history;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.model.CardInHand;
import org.fairpoints.model.Economics;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Program;
import org.fairpoints.model.Wallet;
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
        static Cost of(long rewards, Takings takings, Economics economics) {
            double sales = takings.sales(economics);
            double share = sales > 0 ? rewards * economics.rewardValue() / sales : 0;
            return new Cost(share, riseToPay(share, economics));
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
        Map<Integer, Integer> alike = alike(ledger);
        Takings whole = takings.get();
        boolean exact = money.open().isEmpty();
        return work.map(cards.size(), index -> {
            Program card = cards.get(index);
            long rewards = 0;
            int rewarded = 0;
            for (Map.Entry<Integer, Integer> group : alike.entrySet()) {
                int own = rewardsOf(group.getKey(), card, ledger);
                rewards += (long) own * group.getValue();
                rewarded += own > 0 ? group.getValue() : 0;
            }
            Cost cost = Cost.of(rewards, whole, money.central());
            return new CardHistory(
                    card.threshold(),
                    rewards,
                    rewarded,
                    cost.shareOfSales,
                    cost.visitChangeToPay,
                    exact ? null : Cost.of(rewards, whole, money.at(1, 0)),
                    exact ? null : Cost.of(rewards, whole, money.at(0, 1)));
        });
    }

    /** Further sales bring their own rewards, so only what is left of their margin pays for the rest. */
    static @Nullable Double riseToPay(double shareOfSales, Economics economics) {
        double left = economics.margin() / economics.price() - shareOfSales;
        return left > 0 ? shareOfSales / left : null;
    }

    /** For each customer who is replayed, how many they stand for. With a stamp a visit and no expiry, only the number of visits counts. */
    private static Map<Integer, Integer> alike(Ledger ledger) {
        boolean byCount = ledger.earned().length == 0 && ledger.scheme().expiryDays() == null;
        int[] firstWithCount = new int[ledger.periods() + 1];
        int[] standsFor = new int[ledger.customers()];
        Arrays.fill(firstWithCount, -1);
        for (int customer = 0; customer < standsFor.length; customer++) {
            int visits = ledger.start()[customer + 1] - ledger.start()[customer];
            firstWithCount[visits] = byCount && firstWithCount[visits] >= 0 ? firstWithCount[visits] : customer;
            standsFor[firstWithCount[visits]]++;
        }
        return IntStream.range(0, standsFor.length)
                .filter(customer -> standsFor[customer] > 0)
                .boxed()
                .collect(Collectors.toMap(customer -> customer, customer -> standsFor[customer]));
    }

    private static int rewardsOf(int customer, Program card, Ledger ledger) {
        CardInHand inHand = new CardInHand(
                ledger.scheme(), card.threshold(), new Wallet(ledger.scheme().expiry()));
        double daysPerPeriod = 365.0 / ledger.data().period().perYear();
        int rewards = 0;
        for (int visit = ledger.start()[customer]; visit < ledger.start()[customer + 1]; visit++) {
            rewards += inHand.visit(daysPerPeriod * ledger.period()[visit], usualPoints(customer, visit, ledger), true)
                    ? 1
                    : 0;
        }
        return rewards;
    }

    /** A visit that earned nothing only because it was a reward, or because no program ran, gets a typical visit's points. */
    private static double usualPoints(int customer, int visit, Ledger ledger) {
        if (ledger.earned().length == 0) {
            return 1;
        }
        double points = ledger.earned()[visit] / ledger.timeline().offers().multiplier(visit);
        return points > 0
                ? points
                : ledger.rewards().get(visit)
                                || !ledger.timeline()
                                        .at(customer, ledger.period()[visit])
                                        .hasCard()
                        ? ledger.scheme().pointsPerVisit()
                        : 0;
    }
}
