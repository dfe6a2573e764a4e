package org.fairpoints.inference.likelihood;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.replay.Balances;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.program.rules.Timeline;
import org.fairpoints.program.rules.Trial;
import org.jspecify.annotations.Nullable;

/** Who is in a trial when, and how new its offer still is. */
public final class TrialWeeks {
    /** Most of the excitement over a new offer fades, by a factor of e in so many days. */
    private static final double NOVELTY_DAYS = 56;

    /** This share lasts as long as the trial: some like being picked, and some mind being left out. */
    private static final double SHARE_OF_BEING_PICKED = 0.4;

    /** Earlier trials than these are not told apart. */
    static final int MOST_TRIALS = 8;

    private final Ledger ledger;
    private final Timeline timeline;
    private final TradingCalendar calendar;
    private final @Nullable Trial[] byPeriod;
    private final double[] newnessByBlock;
    private final int[] trialByBlock;

    TrialWeeks(Ledger ledger, TradingCalendar calendar) {
        this.ledger = ledger;
        this.timeline = ledger.timeline();
        this.trialByBlock = new int[calendar.blocks()];
        this.calendar = calendar;
        this.byPeriod = new Trial[ledger.periods()];
        this.newnessByBlock = new double[calendar.blocks()];
        double[] periods = new double[calendar.blocks()];
        double daysPerPeriod = ledger.data().period().days();
        for (int index = 0; index < timeline.trials().size(); index++) {
            Trial trial = timeline.trials().get(index);
            int first = trial.firstPeriod();
            int end = Math.min(trial.endPeriod(), byPeriod.length);
            for (int period = first; period < end && byPeriod[period] == null; period++) {
                byPeriod[period] = trial;
                int block = calendar.blockOf(period);
                trialByBlock[block] = Math.min(index, MOST_TRIALS - 1);
                double newness = withBeingPicked(FastMath.exp(-(period - first + 0.5) * daysPerPeriod / NOVELTY_DAYS));
                newnessByBlock[block] += (newness - newnessByBlock[block]) / ++periods[block];
            }
        }
    }

    /** The mean share of an offer's novelty that acts in a trial of this length. */
    public static double meanNewness(int days) {
        return withBeingPicked(-FastMath.expm1(-days / NOVELTY_DAYS) * NOVELTY_DAYS / days);
    }

    private static double withBeingPicked(double unfaded) {
        return SHARE_OF_BEING_PICKED + (1 - SHARE_OF_BEING_PICKED) * unfaded;
    }

    int count() {
        return Math.min(MOST_TRIALS, timeline.trials().size());
    }

    int trialIn(int block) {
        return trialByBlock[block];
    }

    /**
     * Whether a wait belongs to either half of a trial that drew customers. A less generous program starts only after a reward, and
     * customers with a rhythm seldom come soon after one. So it is compared with the other half after their reward.
     */
    boolean isCompared(int customer, int afterVisit, int period) {
        Trial trial = byPeriod[period];
        Offers.Span span = trial != null && trial.hasControl() && trial.till().drawsCustomers()
                ? timeline.offers().at(customer, period).orElse(null)
                : null;
        if (trial == null || span == null) {
            return false;
        }
        return !trial.isLessGenerous() || hasHadEmptyCard(customer, span.firstPeriod(), afterVisit);
    }

    private boolean hasHadEmptyCard(int customer, int since, int lastVisit) {
        Balances balances = ledger.balances();
        int first = ledger.firstVisitFrom(customer, since);
        return first == ledger.start()[customer]
                || balances.after(first - 1) == 0
                || IntStream.rangeClosed(first, lastVisit)
                        .anyMatch(visit ->
                                ledger.rewards().get(visit) || balances.points(visit) < balances.points(visit - 1));
    }

    boolean hasBetterOffer(int customer, int period) {
        Trial trial = byPeriod[period];
        Offers.Given given = trial == null ? null : timeline.offers().givenAt(customer, period);
        return trial != null && given != null && trial.usual().isLessGenerousThan(given.standsFor());
    }

    double newnessIn(int block) {
        return newnessByBlock[block];
    }

    /** The share of the novelty that acts on this customer, which is 1 as a better offer starts, and 0 without one. */
    public double newness(int customer, int period) {
        return hasBetterOffer(customer, period) ? newnessIn(calendar.blockOf(period)) : 0;
    }
}
