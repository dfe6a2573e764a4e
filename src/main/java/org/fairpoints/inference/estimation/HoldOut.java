package org.fairpoints.inference.estimation;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.Function;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.GroupFit;
import org.fairpoints.inference.likelihood.Histories;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.support.Memo;
import org.fairpoints.support.Seeds;
import org.jspecify.annotations.Nullable;

/**
 * The model fitted to the first four fifths of a log, forecasting the last fifth for the customers it has seen.
 *
 * @param error the forecast over the actual visits, less 1
 * @param liftBefore the lift that the first four fifths alone give; null where it is not estimated
 */
public record HoldOut(
        LocalDate from,
        int customers,
        long observedVisits,
        double predictedVisits,
        double error,
        @Nullable Double liftBefore) {
    private static final int FEWEST_VISITS = 20;

    /** About so many futures are simulated in all, which gives the forecast to about 1%. */
    private static final int FUTURES = 20_000;

    private static final double SHARE_FITTED = 0.8;

    /** A change after this share of the log is too recent for the fitted part to have seen. */
    private static final double TOO_RECENT = 0.7;

    /** Null if either part has too few visits to say anything. {@code lift} gives the lift at other parameters. */
    static @Nullable HoldOut of(GroupFit whole, Function<double[], @Nullable Double> lift, Seeds seeds, Memo memo) {
        FitContext context = whole.context();
        Ledger ledger = context.ledger();
        int end = endOfSteadyPart(ledger);
        int cut = (int) (SHARE_FITTED * end + 1e-9);
        Histories before = new Histories(context, whole.sample().customers, cut);
        long observed = Arrays.stream(before.customers)
                .mapToLong(customer -> ledger.visitsBetween(customer, cut, end))
                .sum();
        if (before.repeatVisits() < FEWEST_VISITS || observed < FEWEST_VISITS) {
            return null;
        }
        double[] early = memo.table("hold-out", () -> new double[][] {whole.refitted(before)})[0];
        RandomDraws random = new RandomDraws(seeds);
        double predicted = new Forecast(
                        context, before, early, cut, context.calendar().openPeriods(cut, end))
                .byCustomer(Math.max(1, FUTURES / before.size()), customer -> random).stream()
                        .mapToDouble(Forecast.Expected::visits)
                        .sum();
        return new HoldOut(
                ledger.dateOf(cut), before.size(), observed, predicted, predicted / observed - 1, lift.apply(early));
    }

    /** The earlier days cannot foresee a new program, so the check ends before a trial, and before any change too recent to be seen. */
    private static int endOfSteadyPart(Ledger ledger) {
        int end = Math.min(ledger.periods(), ledger.timeline().offers().firstPeriod());
        int[] changes = ledger.timeline().shopWideChanges();
        for (int index = changes.length - 1; index >= 0; index--) {
            end = changes[index] < end && changes[index] > TOO_RECENT * end ? changes[index] : end;
        }
        return end;
    }
}
