package org.fairpoints.decision.trials;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.inference.estimation.MeasuredRates;
import org.fairpoints.program.ledger.Delivery;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.program.rules.Trial;
import org.fairpoints.support.Interval;
import org.jspecify.annotations.Nullable;

/**
 * What a trial did to visits.
 *
 * @param visitChange how much more often those with the offer came, by the model with every state of the tried card set free
 * @param lastingChange the same once the novelty has worn off, as the advice has it
 * @param offered plain counts for them, and {@code control} for the other half; null if there was none
 */
public record TrialEffect(
        Trial trial,
        Delivery delivery,
        int earlierTrials,
        Interval visitChange,
        Interval lastingChange,
        Half offered,
        @Nullable Half control,
        List<Week> weeks) {
    /** Beyond this many standard errors, fair halves differ in 1 trial of 1,000. */
    private static final double UNBALANCED = 3.3;

    private static final int WEEKS_BEFORE = 8;

    /**
     * Plain counts for one half of a trial.
     *
     * @param locations 0 unless locations were drawn
     * @param visitsBefore a customer's mean visits in as many days before the trial as it has run, or as the log has
     */
    public record Half(int customers, int locations, double visitsBefore, double visitsDuring, int rewards) {}

    /** A customer's mean visits in each half, in one whole week or longer period. The first few lie before the trial. */
    public record Week(
            int number,
            LocalDate from,
            double offered,
            @Nullable Double control) {}

    private static List<Week> weeks(Trial trial, Ledger ledger) {
        int length = Math.max(1, ledger.data().period().periodsFor(7));
        int start = ledger.periodOf(trial.from());
        int end = Math.min(ledger.periods(), ledger.periodOf(trial.until()) + 1);
        int[] offered = customers(trial.offered());
        int[] control = customers(trial.control());
        return IntStream.range(-Math.min(WEEKS_BEFORE, start / length), (end - start) / length)
                .mapToObj(week -> {
                    int first = start + week * length;
                    ToDoubleFunction<int[]> visits = half -> Arrays.stream(half)
                            .map(customer -> ledger.visitsBetween(customer, first, first + length))
                            .average()
                            .orElse(0);
                    return new Week(
                            week + 1,
                            ledger.dateOf(first),
                            visits.applyAsDouble(offered),
                            trial.hasControl() ? visits.applyAsDouble(control) : null);
                })
                .toList();
    }

    public static TrialEffect of(Trial trial, FittedShop estimate) {
        Ledger ledger = estimate.ledger();
        MeasuredRates rates = estimate.measured();
        return new TrialEffect(
                trial,
                ledger.deliveryOf(trial),
                (int) ledger.timeline().trials().stream()
                        .skip(1)
                        .filter(earlier -> earlier.program().equals(trial.program())
                                && ledger.deliveryOf(earlier).verdict() != Delivery.Verdict.FAILED)
                        .count(),
                rates.visitChange(trial),
                Interval.ofMean(estimate.worlds().all().stream()
                        .mapToDouble(world -> rates.inVisits(world.logVisitChange(trial.usual(), trial.program())))
                        .toArray()),
                half(ledger, trial.offered()),
                trial.hasControl() ? half(ledger, trial.control()) : null,
                weeks(trial, ledger));
    }

    private static double[] visitsBefore(Ledger ledger, List<Offers.Span> spans) {
        return spans.stream().mapToDouble(ledger::visitsBefore).toArray();
    }

    private static Half half(Ledger ledger, List<Offers.Span> spans) {
        int customers = customers(spans).length;
        return new Half(
                customers,
                (int) spans.stream()
                        .map(span -> span.offer().location())
                        .filter(Objects::nonNull)
                        .distinct()
                        .count(),
                StatUtils.sum(visitsBefore(ledger, spans)) / customers,
                spans.stream().mapToDouble(ledger::visitsDuring).sum() / customers,
                spans.stream()
                        .mapToInt(span -> ledger.rewards()
                                .get(
                                        ledger.firstVisitFrom(span.customer(), span.firstPeriod()),
                                        ledger.firstVisitFrom(span.customer(), span.endPeriod()))
                                .cardinality())
                        .sum());
    }

    /** In a promotion that comes back, each has several spans. */
    private static int[] customers(List<Offers.Span> spans) {
        return spans.stream().mapToInt(Offers.Span::customer).distinct().toArray();
    }

    /** A customer's mean visits in each half, before the trial. */
    public record Imbalance(double offered, double control) {}

    /** A balance check: a two-sample z-test on the visits before the trial. Empty unless the halves differ by more than random ones would. */
    public static Optional<Imbalance> imbalance(Trial trial, Ledger ledger) {
        double[] offered = visitsBefore(ledger, trial.offered());
        double[] control = visitsBefore(ledger, trial.control());
        double variance = StatUtils.variance(MathArrays.concatenate(offered, control))
                * (1.0 / offered.length + 1.0 / control.length);
        return Optional.of(new Imbalance(StatUtils.mean(offered), StatUtils.mean(control)))
                .filter(halves -> trial.hasControl()
                        && trial.till().drawsCustomers()
                        && Math.abs(halves.offered - halves.control) > UNBALANCED * Math.sqrt(variance));
    }
}
