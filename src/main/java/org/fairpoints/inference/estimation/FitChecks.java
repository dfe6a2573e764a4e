package org.fairpoints.inference.estimation;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.fairpoints.input.visits.DataSummary;
import org.fairpoints.program.ledger.Doubt;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.support.Range;
import org.jspecify.annotations.Nullable;

/** Finds where a fit should not be trusted. The limits are our own choice. */
public final class FitChecks {
    private static final int SHORTEST_LOG_DAYS = 56;
    private static final int FEWEST_PERIODS = 6;
    private static final int FEWEST_RETURNING = 20;

    /** Among so many customers over so many days, few returning is the answer, and no lack of data. */
    private static final int MANY_CUSTOMERS = 200;

    private static final int LONG_LOG_DAYS = 182;

    /** Nobody is asked to come back with less new data than this. */
    public static final int SHORTEST_WAIT_DAYS = 28;

    /** A rate or a forecast misses if it is off by this share, and by more than chance explains. */
    private static final double MISS = 0.2;

    /** In widths of a 90% range: 4.3 standard errors, which chance all but never gives. */
    private static final double WIDTHS_OFF = 1.3;

    private static final int FEWEST_VISITS = 30;

    /** A miss on fewer of the visits than this cannot move the advice. */
    private static final double LEAST_SHARE_OF_VISITS = 0.01;

    /** A given baseline is believed while the card, beyond its pull, would lower visits by under 15% or raise them by under half. */
    private static final Range BELIEVABLE_EFFECT = new Range(-0.15, 0.4);

    private FitChecks() {}

    static @Nullable Shortfall shortfall(Fit fit, int returning) {
        DataSummary data = fit.data();
        int days = (int) (data.lastDate().toEpochDay() - data.firstDate().toEpochDay()) + 1;
        int needed =
                Math.max(SHORTEST_LOG_DAYS, FEWEST_PERIODS * 365 / data.period().perYear());
        if (days < needed) {
            return new Shortfall(Shortfall.Kind.SHORT_LOG, days, Math.max(SHORTEST_WAIT_DAYS, needed - days));
        }
        boolean hardlyAnyReturn =
                fit.program().rewards() == null && days >= LONG_LOG_DAYS && data.customers() >= MANY_CUSTOMERS;
        if (returning < FEWEST_RETURNING && !hardlyAnyReturn) {
            return new Shortfall(Shortfall.Kind.FEW_RETURN, returning, moreDays(days, returning, FEWEST_RETURNING));
        }
        if (fit.program().threshold() != null && fit.program().rewards() == null) {
            return new Shortfall(Shortfall.Kind.NOT_LAUNCHED, 0, SHORTEST_LOG_DAYS);
        }
        int near = fit.pressure().customersNearReward();
        return fit.program().threshold() != null && near < ShopFitter.FEWEST_NEAR_REWARD
                ? new Shortfall(
                        Shortfall.Kind.FEW_NEAR_REWARD, near, moreDays(days, near, 2 * ShopFitter.FEWEST_NEAR_REWARD))
                : null;
    }

    /** Customers who return or fill a card grow roughly with the square of the time. */
    private static int moreDays(int days, int have, int need) {
        return (int) Math.max(SHORTEST_WAIT_DAYS, days * (Math.sqrt(need / (have + 2.0)) - 1));
    }

    /** Those of the ledger, and the fit's own. {@code cardEffect} is what a given baseline makes of the card, or 0. */
    static Set<Doubt> doubts(Ledger ledger, Fit fit, boolean converged, double cardEffect) {
        Map<Doubt, Boolean> own = Map.of(
                Doubt.NOT_CONVERGED,
                !converged,
                Doubt.POOR_FIT,
                badMiss(fit).isPresent(),
                Doubt.BASELINE_CONFLICT,
                !BELIEVABLE_EFFECT.holds(cardEffect));
        return Arrays.stream(Doubt.values())
                .filter(doubt -> ledger.doubts().contains(doubt) || own.getOrDefault(doubt, false))
                .collect(Collectors.toUnmodifiableSet());
    }

    /** The first distance at which the curve is far from the observed rate. */
    public static Optional<Fit.DistanceCheck> badMiss(Fit fit) {
        double fewest = Math.max(
                FEWEST_VISITS,
                LEAST_SHARE_OF_VISITS
                        * fit.byDistance().stream()
                                .mapToInt(Fit.DistanceCheck::visits)
                                .sum());
        return fit.byDistance().stream()
                .filter(check -> check.visits() >= fewest
                        && Math.abs(check.observed().estimate() - check.fitted())
                                > Math.max(
                                        MISS * check.fitted(),
                                        WIDTHS_OFF
                                                * (check.observed().high()
                                                        - check.observed().low())))
                .findFirst();
    }

    /** Chance is allowed three standard errors of a count. */
    public static boolean missesFar(HoldOut holdOut) {
        return Math.abs(holdOut.error()) > MISS + 3 / Math.sqrt((double) holdOut.observedVisits());
    }
}
