package org.fairpoints.decision.history;

import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.input.visits.Locations;
import org.fairpoints.model.Economics;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/** Adds up a log's visits by segment, location or month. */
public final class Breakdown {
    /** The sums of one part. Customers are gone through in order, so the latest one tells whether the next is new. */
    private static final class Sums {
        int customers;
        int rewarded;
        int visits;
        int rewards;
        double paid;
        double givenUp;
        int latest = -1;
        int latestRewarded = -1;
    }

    private Breakdown() {}

    /** In the order of their names, without those that have no visit. */
    public static List<Part> of(Ledger ledger, Part.By by, Economics economics) {
        List<String> names = names(ledger, by);
        IntBinaryOperator partOf = partOf(ledger, by, names);
        List<Sums> all = names.stream().map(name -> new Sums()).toList();
        for (int customer = 0; customer < ledger.customers(); customer++) {
            for (int visit = ledger.start()[customer]; visit < ledger.start()[customer + 1]; visit++) {
                Sums sums = all.get(partOf.applyAsInt(customer, visit));
                sums.customers += sums.latest == customer ? 0 : 1;
                sums.latest = customer;
                sums.visits++;
                // Whole ten-thousandths add up exactly.
                sums.paid += ledger.spend().length == 0 ? 0 : Math.rint(ledger.spend()[visit] * 1e4);
                if (ledger.rewards().get(visit) || ledger.afterHiddenRewards().get(visit)) {
                    sums.rewarded += sums.latestRewarded == customer ? 0 : 1;
                    sums.latestRewarded = customer;
                    sums.rewards++;
                    sums.givenUp += ledger.givenUpOn(visit, economics.rewardValue());
                }
            }
        }
        boolean hasAmounts = ledger.data().price() != null;
        return IntStream.range(0, names.size())
                .filter(part -> all.get(part).visits > 0)
                .mapToObj(part -> {
                    Sums sums = all.get(part);
                    double sales = hasAmounts ? sums.paid / 1e4 + sums.givenUp : sums.visits * economics.price();
                    return new Part(
                            names.get(part),
                            sums.customers,
                            sums.visits,
                            hasAmounts ? sums.paid / 1e4 : null,
                            sums.rewards,
                            sums.rewarded / (double) sums.customers,
                            sales > 0 ? sums.givenUp / sales : 0);
                })
                .toList();
    }

    private static List<String> names(Ledger ledger, Part.By by) {
        if (by == Part.By.LOCATION && ledger.locations().names().isEmpty()) {
            throw InputException.bad(
                    "by",
                    by,
                    "needs each sale's location, and none was found among "
                            + Words.quotedList(ledger.data().files().get(0).header()),
                    "Name its column with `locationColumn`.");
        }
        return switch (by) {
            case SEGMENT -> ledger.segments().names();
            case LOCATION ->
                Stream.concat(ledger.locations().names().stream(), Stream.of("(no location)"))
                        .toList();
            case MONTH ->
                IntStream.range(0, ledger.periods())
                        .mapToObj(period -> month(ledger, period))
                        .distinct()
                        .toList();
        };
    }

    private static String month(Ledger ledger, int period) {
        return YearMonth.from(ledger.dateOf(period)).toString();
    }

    /** From a customer and a visit of theirs to its place among the names. */
    private static IntBinaryOperator partOf(Ledger ledger, Part.By by, List<String> names) {
        return switch (by) {
            case SEGMENT -> (customer, visit) -> ledger.segments().ofCustomer()[customer];
            case LOCATION ->
                (customer, visit) -> ledger.locations().of(visit) == Locations.UNKNOWN
                        ? names.size() - 1
                        : ledger.locations().of(visit);
            case MONTH -> {
                int[] months = IntStream.range(0, ledger.periods())
                        .map(period -> Collections.binarySearch(names, month(ledger, period)))
                        .toArray();
                yield (customer, visit) -> months[ledger.period()[visit]];
            }
        };
    }
}
