package org.fairpoints.decision.trials;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.fairpoints.model.Program;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.Seeds;

/**
 * Draws who gets a trial's offer. The customers are lined up by their recent custom and cut into small groups of like
 * ones, which for a half are pairs. One of each group is drawn, so the two halves are alike by design and not only by luck.
 */
public final class Lot {
    private static final int RECENT_DAYS = 182;

    private Lot() {}

    /** One offer for each customer who has come before {@code from}, in the order of their ids. */
    public static List<Offer> draw(
            Ledger ledger, Program card, double share, LocalDate from, LocalDate until, Seeds seeds) {
        record Customer(String id, int recentVisits, int lastSeen) {}
        int start = ledger.periodOf(from);
        int end = Math.min(start, ledger.periods());
        int recent = end - ledger.data().period().periodsFor(RECENT_DAYS);
        List<Customer> line = IntStream.range(0, ledger.customers())
                .filter(customer -> ledger.period()[ledger.start()[customer]] < start)
                .mapToObj(customer -> new Customer(
                        ledger.customerIndex().idOf(customer),
                        ledger.visitsBetween(customer, recent, end),
                        ledger.period()[ledger.firstVisitFrom(customer, end) - 1]))
                .sorted(Comparator.comparingInt(Customer::recentVisits)
                        .thenComparingInt(Customer::lastSeen)
                        .thenComparing(Customer::id))
                .toList();
        // Each start has its own lot, so that a second trial does not draw the same halves again.
        BitSet offered = offered(line.size(), share, seeds.branch(from.toEpochDay()).stream());
        Program usual = start < ledger.periods()
                ? ledger.timeline().ofShop(start)
                : ledger.program().current();
        return IntStream.range(0, line.size())
                .mapToObj(place -> Offer.of(
                        Till.CARD, line.get(place).id(), Terms.of(offered.get(place) ? card : usual), from, until))
                .sorted(Comparator.comparing(Offer::unit))
                .toList();
    }

    /** The smaller side is the one that is drawn, one from each group. */
    private static BitSet offered(int customers, double share, UniformRandomProvider random) {
        int groups = (int) Math.min(customers / 2, Math.round(customers * Math.min(share, 1 - share)));
        BitSet drawn = new BitSet();
        for (long group = 0; group < groups; group++) {
            drawn.set(random.nextInt((int) (group * customers / groups), (int) ((group + 1) * customers / groups)));
        }
        if (share > 0.5 || groups == 0) {
            drawn.flip(0, customers);
        }
        return drawn;
    }
}
