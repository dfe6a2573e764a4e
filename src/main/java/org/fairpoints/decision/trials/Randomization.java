package org.fairpoints.decision.trials;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.Seeds;

/**
 * Matched-pair randomisation of a trial's offer. The customers or the locations are lined up by their recent trade and cut into small groups
 * of like ones, which for a half are pairs. One of each group is drawn, so the two halves are alike by design and not only by luck.
 */
public record Randomization(Ledger ledger, Till till, Terms terms, double share) {
    /** With fewer than three pairs, the locations cannot show how much they differ by chance. */
    public static final int FEWEST_LOCATIONS = 6;

    private static final int RECENT_DAYS = 182;

    /** A location takes part if it had so many visits in the last so many days. */
    public static final int FEWEST_VISITS = 20;

    public static final int DAYS_OPEN = 56;

    /** One offer for each customer who has come before, or each location that trades, in the order of their names. A promotion for everybody has one for each spell and each pause. */
    public List<Offer> draw(List<TrialLayout.Spell> spells, Seeds seeds) {
        LocalDate from = spells.get(0).from();
        int start = ledger.periodOf(from);
        Terms usual = Terms.of(
                start < ledger.periods()
                        ? ledger.timeline().ofShop(start)
                        : ledger.program().current());
        if (till == Till.EVERYBODY) {
            return switchback(spells, usual);
        }
        int end = Math.min(start, ledger.periods());
        List<String> line = till == Till.LOCATION
                ? locations(ledger, end).stream()
                        .map(ledger.locations().names()::get)
                        .toList()
                : customers(end);
        // Each start has its own seed, so that a second trial does not draw the same halves again.
        BitSet offered = offered(line.size(), seeds.branch(from.toEpochDay()).stream());
        return IntStream.range(0, line.size())
                .mapToObj(place -> Offer.of(
                        till,
                        line.get(place),
                        offered.get(place) ? terms : usual,
                        from,
                        spells.get(0).until()))
                .sorted(Comparator.comparing(Offer::unit))
                .toList();
    }

    private List<Offer> switchback(List<TrialLayout.Spell> spells, Terms usual) {
        List<Offer> offers = new ArrayList<>();
        for (TrialLayout.Spell spell : spells) {
            if (!offers.isEmpty()) {
                offers.add(Offer.of(
                        till,
                        "",
                        usual,
                        offers.get(offers.size() - 1).until().plusDays(1),
                        spell.from().minusDays(1)));
            }
            offers.add(Offer.of(till, "", terms, spell.from(), spell.until()));
        }
        return offers;
    }

    private List<String> customers(int end) {
        record Customer(String id, int recentVisits, int lastSeen) {}
        int recent = end - ledger.data().period().periodsFor(RECENT_DAYS);
        return IntStream.range(0, ledger.customers())
                .filter(customer -> ledger.period()[ledger.start()[customer]] < end)
                .mapToObj(customer -> new Customer(
                        ledger.customerIndex().idOf(customer),
                        ledger.visitsBetween(customer, recent, end),
                        ledger.period()[ledger.firstVisitFrom(customer, end) - 1]))
                .sorted(Comparator.comparingInt(Customer::recentVisits)
                        .thenComparingInt(Customer::lastSeen)
                        .thenComparing(Customer::id))
                .map(Customer::id)
                .toList();
    }

    /** The numbers of those that trade up to a period, from the quietest up. */
    static List<Integer> locations(Ledger ledger, int end) {
        int[] visits =
                ledger.locations().visitsBetween(end - ledger.data().period().periodsFor(DAYS_OPEN), end);
        return IntStream.range(0, visits.length)
                .filter(location -> visits[location] >= FEWEST_VISITS)
                .boxed()
                .sorted(Comparator.comparingInt(location -> visits[location]))
                .toList();
    }

    /** The smaller side is the one that is drawn, one from each group. */
    private BitSet offered(int units, UniformRandomProvider random) {
        int groups = groups(units, share);
        BitSet drawn = new BitSet();
        for (long group = 0; group < groups; group++) {
            drawn.set(random.nextInt((int) (group * units / groups), (int) ((group + 1) * units / groups)));
        }
        if (share > 0.5 || groups == 0) {
            drawn.flip(0, units);
        }
        return drawn;
    }

    /** Unless all get the offer, neither side is left empty. */
    private static int groups(int units, double share) {
        return (int) Math.min(units / 2, Math.max(share < 1 ? 1 : 0, Math.round(units * Math.min(share, 1 - share))));
    }

    static int offeredAmong(int units, double share) {
        return share > 0.5 ? units - groups(units, share) : groups(units, share);
    }
}
