package org.fairpoints.inference.estimation;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Precision;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.GroupFit;
import org.fairpoints.inference.likelihood.Histories;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.support.Range;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/**
 * One customer as the log ends, if the program stays as it is.
 *
 * @param balance the stamps or points that the log shows them holding; null without a program
 * @param chanceActive that they have not left for good
 */
public record CustomerOutlook(
        String customer,
        int visits,
        LocalDate lastVisit,
        @Nullable Double balance,
        double chanceActive,
        double expectedVisits90Days) {
    private static final int DAYS = 90;
    private static final int CHUNK = 512;

    /** Each customer's futures are simulated: this many give a forecast of one visit to about 7%. A large log gets fewer. */
    private static final Range FUTURES = new Range(40, 600);

    private static final double FUTURES_IN_ALL = 5e6;

    /** In the order of their ids. */
    public static List<CustomerOutlook> of(FittedShop estimate, Work work) {
        int futures = (int) FUTURES.clamp(FUTURES_IN_ALL / estimate.ledger().customers());
        return estimate.groups().stream()
                .flatMap(fit -> work
                        .map(
                                (fit.customers().length + CHUNK - 1) / CHUNK,
                                chunk -> of(
                                        fit,
                                        Arrays.copyOfRange(
                                                fit.customers(),
                                                chunk * CHUNK,
                                                Math.min(fit.customers().length, (chunk + 1) * CHUNK)),
                                        futures))
                        .stream())
                .flatMap(List::stream)
                .sorted(Comparator.comparing(CustomerOutlook::customer))
                .toList();
    }

    private static List<CustomerOutlook> of(GroupFit fit, int[] customers, int futures) {
        FitContext context = fit.context();
        Ledger ledger = context.ledger();
        Histories histories = new Histories(context, customers, ledger.periods());
        int span =
                (int) Math.max(1, Math.round(DAYS / 365.0 * context.calendar().openPeriodsPerYear()));
        // The luck goes by a customer's own visits, so that two with the same history get the same figures.
        List<Forecast.Expected> expected = new Forecast(context, histories, fit.parameters(), ledger.periods(), span)
                .byCustomer(
                        futures,
                        index -> new RandomDraws(
                                Draws.SEEDS.branch(Arrays.hashCode(periodsOf(histories.customers[index], ledger)))));
        return IntStream.range(0, histories.size())
                .mapToObj(index -> {
                    int customer = histories.customers[index];
                    int[] periods = periodsOf(customer, ledger);
                    return new CustomerOutlook(
                            ledger.customerIndex().idOf(customer),
                            periods.length,
                            ledger.dateOf(periods[periods.length - 1]),
                            ledger.program().current().hasCard()
                                    ? Precision.round(
                                            ledger.balances().held(customer)
                                                    + ledger.balances().idle(customer),
                                            2)
                                    : null,
                            Precision.round(expected.get(index).chanceActive(), 3),
                            Precision.round(expected.get(index).visits(), 2));
                })
                .toList();
    }

    private static int[] periodsOf(int customer, Ledger ledger) {
        return Arrays.copyOfRange(ledger.period(), ledger.start()[customer], ledger.start()[customer + 1]);
    }
}
