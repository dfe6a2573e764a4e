package org.fairpoints.advice;

import java.util.List;
import org.fairpoints.estimation.Estimate;
import org.fairpoints.estimation.Fit;
import org.fairpoints.ledger.Schedule;
import org.fairpoints.model.CardChain;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Period;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.ValueCurve;
import org.fairpoints.model.ValueCurves;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/**
 * All that advice rests on: a scenario that is known, or one estimated from a log.
 *
 * @param current the program in force
 * @param customers how many customers the money is counted for
 * @param draws equally likely value curves; just one for a known scenario
 */
public record AdviceBasis(
        ValueCurves curves,
        List<ValueCurve> draws,
        @Nullable Estimate estimate,
        Program current,
        double customers,
        Period period,
        double periodsPerYear) {
    static final int LONGEST_REVIEW_DAYS = 182;

    public static AdviceBasis known(Scenario scenario, Program current, int customers, Period period) {
        ValueCurves curves = ValueCurves.of(scenario);
        return new AdviceBasis(curves, List.of(curves.overall()), null, current, customers, period, period.perYear());
    }

    public static AdviceBasis estimated(Estimate estimate, @Nullable Integer customers, Work work) {
        Fit fit = estimate.fit();
        List<ValueCurve> draws = work.map(
                estimate.draws().size(), draw -> estimate.draws().get(draw).values());
        return new AdviceBasis(
                ValueCurves.of(fit.scenario()),
                draws,
                estimate,
                fit.program().current(),
                customers == null ? fit.population().equivalentCustomers() : customers,
                fit.data().period(),
                fit.population().openPeriodsPerYear());
    }

    Prospects prospects() {
        return new Prospects(current, curves.overall(), draws, customers * periodsPerYear);
    }

    Decision decide(int horizon, boolean allowRaise) {
        if (estimate == null) {
            return Decision.known(prospects(), allowRaise);
        }
        Fit.Pressure pull = estimate.fit().pressure();
        int epoch = Math.min(horizon, period.periodsFor(daysToReview()));
        return Decision.estimated(
                prospects(),
                new Evidence(
                        estimate.shortfall(),
                        estimate.doubts(),
                        pull.detected(),
                        pull.lift(),
                        knowsNoProgram(),
                        daysWatched()),
                new Decision.Horizon(epoch, horizon - epoch),
                allowRaise);
    }

    boolean isAssumed() {
        return estimate != null && estimate.isAssumed();
    }

    boolean knowsNoProgram() {
        return estimate == null || estimate.fit().pressure().baseline() != Fit.BaselineSource.EXTRAPOLATED;
    }

    /** Active customers by balance: as the log ends, or in a known scenario's long run. */
    double[] holders() {
        if (estimate != null) {
            return estimate.activity().holders();
        }
        Scenario scenario = curves.scenario();
        double[] shares = scenario.shares();
        double[] holders = new double[current.threshold() + 1];
        for (int index = 0; index < shares.length; index++) {
            CustomerType type = scenario.types().get(index);
            for (CustomerType.Stratum stratum : type.strata()) {
                double[] byDistance = new CardChain(
                                type.chances(stratum.baseline(), current.threshold()), current.threshold())
                        .stationary();
                for (int distance = 0; distance <= current.threshold(); distance++) {
                    holders[current.rules().balanceAt(distance)] +=
                            customers * shares[index] * stratum.weight() * byDistance[distance];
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
        return !current.hasCard() ? 91 : Math.max(28, Math.min(LONGEST_REVIEW_DAYS, daysWatched()));
    }
}
