package org.fairpoints.inference.estimation;

import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.inference.likelihood.TrialWeeks;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.program.ledger.Delivery;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.program.rules.Till;
import org.fairpoints.program.rules.Trial;
import org.fairpoints.support.Interval;

/**
 * A trial's effect from plain counts of visits, adjusted by regression on each customer's visits before it (CUPED). It needs no model, so it holds
 * where the model fails, as for customers who keep a rhythm. It is usually rougher, since it cannot allow for who has left.
 */
final class TrialCounts {
    private TrialCounts() {}

    /** With a smaller difference in who had the offer, dividing by it would only magnify chance. */
    private static final double LEAST_REACH = 0.1;

    /**
     * The logarithm of how many more visits the offer brings those who have it. Where some went without it, or others had it,
     * the halves differ by that much less. Nothing where the trial failed.
     */
    static Optional<Interval> logChange(Trial trial, Ledger ledger) {
        Delivery delivery = ledger.deliveryOf(trial);
        return delivery.verdict() == Delivery.Verdict.FAILED
                ? Optional.empty()
                : asListed(trial, ledger).map(change -> change.times(1 / delivery.reach()));
    }

    /** Nothing without a control, or for a less generous program, whose effect does not start on the first day. */
    static Optional<Interval> asListed(Trial trial, Ledger ledger) {
        if (!trial.hasControl() || trial.offered().size() < 3 || trial.isLessGenerous()) {
            return Optional.empty();
        }
        return trial.till() == Till.LOCATION
                ? new LocationCounts(ledger)
                        .measure(trial)
                        .map(measured -> measured.logChange().times(1 / Math.max(LEAST_REACH, measured.reach())))
                : Optional.of(ofCustomers(trial, ledger));
    }

    private static Interval ofCustomers(Trial trial, Ledger ledger) {
        ToDoubleFunction<Offers.Span> during = ledger::visitsDuring;
        ToDoubleFunction<Offers.Span> before = ledger::visitsBefore;
        SimpleRegression both = new SimpleRegression();
        Stream.concat(trial.offered().stream(), trial.control().stream())
                .forEach(span -> both.addData(before.applyAsDouble(span), during.applyAsDouble(span)));
        double slope = Double.isFinite(both.getSlope()) ? both.getSlope() : 0;
        double meanBefore = Stream.concat(trial.offered().stream(), trial.control().stream())
                .mapToDouble(before)
                .average()
                .orElseThrow();
        double log = 0;
        double variance = 0;
        for (int sign : new int[] {1, -1}) {
            double[] adjusted = (sign > 0 ? trial.offered() : trial.control())
                    .stream()
                            .mapToDouble(span ->
                                    during.applyAsDouble(span) - slope * (before.applyAsDouble(span) - meanBefore))
                            .toArray();
            // Half a visit keeps a half that never came from giving a logarithm of 0, or no error.
            double visits = Math.max(0, StatUtils.sum(adjusted)) + 0.5;
            log += sign * FastMath.log(visits / adjusted.length);
            variance += (adjusted.length * StatUtils.variance(adjusted) + 0.5) / (visits * visits);
        }
        return Interval.around(log, Math.sqrt(variance));
    }

    /** Importance resampling: assumed effects, drawn again by how well each explains the counts of a first card's trial. */
    static List<CardEffect> reweighed(List<CardEffect> assumed, Trial trial, Ledger ledger, RandomDraws random) {
        Interval counted = logChange(trial, ledger).orElse(null);
        if (counted == null) {
            return assumed;
        }
        double newness = TrialWeeks.meanNewness(1 + (int) ChronoUnit.DAYS.between(trial.from(), trial.until()));
        double[] logs = assumed.stream()
                .mapToDouble(effect ->
                        effect.logSpeed(trial.program()) - effect.logSpeed(trial.usual()) + newness * effect.novelty())
                .map(expected -> (expected - counted.estimate()) / counted.standardError())
                .map(miss -> -miss * miss / 2)
                .toArray();
        return Arrays.stream(random.resample(RandomDraws.sharesOfLogs(logs), assumed.size()))
                .mapToObj(assumed::get)
                .toList();
    }
}
