package org.fairpoints.decision.trials;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.inference.estimation.MeasuredRates;
import org.fairpoints.program.ledger.Delivery;
import org.fairpoints.program.rules.Till;
import org.fairpoints.program.rules.Trial;
import org.fairpoints.support.Interval;
import org.jspecify.annotations.Nullable;

/**
 * What a trial has shown so far.
 *
 * @param threshold the card that was tried, or that the multiplier stands for
 * @param multiplier null where another card was given
 * @param earlierTrials those of the same card, which the figures take in
 * @param visitChange how much more often those with the offer came, as a share; 0 is no change
 * @param lastingChange the same once the novelty has worn off
 * @param gain in the second year, from giving everybody the tried program in place of the usual one
 * @param daysLeft after the log's last day
 * @param offered plain counts for those with the offer, as a check on the model
 * @param control the same for the others; null if everybody had the offer
 */
public record ReadOut(
        @Nullable Integer threshold,
        Till till,
        @Nullable Double multiplier,
        Delivery delivery,
        int earlierTrials,
        Interval visitChange,
        Interval lastingChange,
        Interval gain,
        double chanceOfGain,
        LocalDate from,
        LocalDate until,
        int daysLeft,
        boolean finished,
        TrialEffect.Half offered,
        TrialEffect.@Nullable Half control,
        List<TrialEffect.Week> weeks) {
    /** A log ends with its last sale, which may come a few days before the trial does. */
    private static final int SLACK_DAYS = 7;

    /** In a short trial that slack is no more than this share of it. */
    private static final double SLACK_SHARE = 0.125;

    public static ReadOut of(TrialEffect effect, Prospects prospects, LocalDate lastDate) {
        Trial trial = effect.trial();
        Prospects fromUsual = trial.usual().equals(prospects.current()) ? prospects : prospects.from(trial.usual());
        int daysLeft = (int) Math.max(0, trial.until().toEpochDay() - lastDate.toEpochDay());
        double slack = Math.min(SLACK_DAYS, SLACK_SHARE * ChronoUnit.DAYS.between(trial.from(), trial.until()));
        return new ReadOut(
                trial.program().orNull(),
                trial.till(),
                trial.terms().isFaster() ? trial.terms().multiplier() : null,
                effect.delivery(),
                effect.earlierTrials(),
                effect.visitChange(),
                effect.lastingChange(),
                fromUsual.gain(trial.program()),
                fromUsual.chanceOfGain(trial.program()),
                trial.from(),
                trial.until(),
                daysLeft,
                daysLeft <= slack,
                effect.offered(),
                effect.control(),
                effect.weeks());
    }

    public boolean isHalfOver() {
        return 2L * daysLeft <= until.toEpochDay() - from.toEpochDay() + 1;
    }

    public boolean hasFailed() {
        return delivery.verdict() == Delivery.Verdict.FAILED;
    }

    /** Whether its standard error is so large that it counts as no comparison. */
    public boolean isTooRough() {
        return visitChange.map(FastMath::log1p).standardError() >= MeasuredRates.ROUGHEST;
    }
}
