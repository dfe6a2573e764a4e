package org.fairpoints.inference.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.Gaussian;
import org.fairpoints.model.Program;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Schedule;

/**
 * Customers who keep a rhythm, as for haircuts, seldom come soon after a visit. A program that starts with each customer's
 * next card starts right after one, so it misses up to half a visit of each, and the card before it gains as much. The model
 * has no rhythm, so it takes that as an error of the new program's level.
 */
final class Rhythm {
    private static final int FEWEST_WAITS = 4;

    private Rhythm() {}

    static Gaussian allowedFor(FitContext context, int[] customers, Gaussian fit) {
        Ledger ledger = context.ledger();
        Schedule schedule = ledger.program().schedule();
        Gaussian widened = fit;
        for (Schedule.Change change : schedule == null ? List.<Schedule.Change>of() : schedule.changes()) {
            int from = ledger.periodOf(change.from());
            if (change.withNextCard() && from > 0 && from < ledger.periods()) {
                double error = regularity(ledger, customers) / visitsEach(ledger, customers, change.program(), from);
                widened = widened.widenedAlong(context.levelOf(change.program(), error));
            }
        }
        return widened;
    }

    /** 1 less the squared coefficient of variation of a customer's waits: 0 for visits at random, and 1 for clockwork. */
    private static double regularity(Ledger ledger, int[] customers) {
        double variation = Arrays.stream(customers)
                .mapToObj(customer -> IntStream.range(ledger.start()[customer] + 1, ledger.start()[customer + 1])
                        .mapToDouble(visit -> ledger.period()[visit] - ledger.period()[visit - 1])
                        .toArray())
                .filter(waits -> waits.length >= FEWEST_WAITS)
                .mapToDouble(waits -> StatUtils.variance(waits) / FastMath.pow(StatUtils.mean(waits), 2))
                .average()
                .orElse(1);
        return Math.max(0, 1 - variation);
    }

    /** The mean visits on a program since a period, of those who have made any. */
    private static double visitsEach(Ledger ledger, int[] customers, Program program, int from) {
        return Arrays.stream(customers)
                .mapToLong(customer -> IntStream.range(
                                ledger.firstVisitFrom(customer, from), ledger.start()[customer + 1])
                        .filter(visit -> ledger.timeline()
                                .at(customer, ledger.period()[visit])
                                .equals(program))
                        .count())
                .filter(visits -> visits > 0)
                .average()
                .orElse(1);
    }
}
