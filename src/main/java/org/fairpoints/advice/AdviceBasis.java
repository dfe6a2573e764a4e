package org.fairpoints.advice;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.fairpoints.estimation.Estimate;
import org.fairpoints.estimation.Fit;
import org.fairpoints.ledger.Schedule;
import org.fairpoints.model.CardChain;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Period;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.Threshold;
import org.fairpoints.model.ValueCurves;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/**
 * All that advice rests on: a scenario that is known, or one estimated from a log.
 *
 * @param current the threshold in force; {@link Threshold#NONE} for no program
 * @param customers how many customers the money is counted for
 * @param draws equally likely value curves; just one for a known scenario
 */
public record AdviceBasis(
        ValueCurves curves,
        double[][] draws,
        @Nullable Estimate estimate,
        int current,
        double customers,
        Period period,
        double periodsPerYear) {
    static final int LONGEST_REVIEW_DAYS = 182;

    public static AdviceBasis known(Scenario scenario, int current, int customers, Period period) {
        ValueCurves curves = ValueCurves.of(scenario);
        return new AdviceBasis(
                curves, new double[][] {curves.overall()}, null, current, customers, period, period.perYear());
    }

    public static AdviceBasis estimated(Estimate estimate, @Nullable Integer customers, Work work) {
        Fit fit = estimate.fit();
        double[][] draws = work.map(
                        estimate.draws().size(),
                        draw -> estimate.draws().get(draw).values())
                .toArray(double[][]::new);
        return new AdviceBasis(
                ValueCurves.of(fit.scenario()),
                draws,
                estimate,
                Threshold.of(fit.program().threshold()),
                customers == null ? fit.population().equivalentCustomers() : customers,
                fit.data().period(),
                fit.population().openPeriodsPerYear());
    }

    double[] values() {
        return curves.overall();
    }

    int best() {
        return Threshold.best(values());
    }

    boolean isAssumed() {
        return estimate != null && estimate.isAssumed();
    }

    boolean knowsNoProgram() {
        return estimate == null || estimate.fit().pressure().baseline() != Fit.BaselineSource.EXTRAPOLATED;
    }

    /** From a value per customer and period to money a year. */
    double yearly() {
        return customers * periodsPerYear;
    }

    private DoubleStream gains(int threshold) {
        return Arrays.stream(draws).mapToDouble(values -> yearly() * (values[threshold] - values[current]));
    }

    /** Money a year from moving to this threshold. */
    Interval gain(int threshold) {
        return Interval.ofDraws(
                yearly() * (values()[threshold] - values()[current]),
                gains(threshold).toArray());
    }

    double chanceOfGain(int threshold) {
        return gains(threshold).filter(gain -> gain > 0).count() / (double) draws.length;
    }

    /** The mean yearly loss over the draws in which the move loses; 0 if none does. */
    double lossIfWrong(int threshold) {
        return gains(threshold)
                .filter(gain -> gain < 0)
                .map(gain -> -gain)
                .average()
                .orElse(0);
    }

    /** Money a year as things stand. */
    double today() {
        return yearly() * values()[current];
    }

    /** Active customers by balance: as the log ends, or in a known scenario's long run. */
    double[] holders() {
        if (estimate != null) {
            return estimate.activity().holders();
        }
        Scenario scenario = curves.scenario();
        double[] shares = scenario.shares();
        double[] holders = new double[current + 1];
        for (int index = 0; index < shares.length; index++) {
            CustomerType type = scenario.types().get(index);
            for (CustomerType.Stratum stratum : type.strata()) {
                double[] byDistance = new CardChain(type.chances(stratum.baseline(), current), current).stationary();
                for (int distance = 0; distance <= current; distance++) {
                    holders[current - distance] += customers * shares[index] * stratum.weight() * byDistance[distance];
                }
            }
        }
        return holders;
    }

    /** For how many days the log has watched the card, or the shop if there is no card. */
    int daysWatched() {
        if (estimate == null) {
            return 0;
        }
        Fit fit = estimate.fit();
        Schedule schedule = fit.program().schedule();
        long from = Math.max(
                fit.data().firstDate().toEpochDay(),
                schedule == null ? 0 : schedule.changes().get(0).from().toEpochDay());
        return (int) Math.max(0, fit.data().lastDate().toEpochDay() - from + 1);
    }

    /** Epochs double, as in the paper, but a shop looks again after four weeks at the soonest and half a year at the latest. */
    int daysToReview() {
        return current == Threshold.NONE ? 91 : Math.max(28, Math.min(LONGEST_REVIEW_DAYS, daysWatched()));
    }
}
