package org.fairpoints.program.points;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.program.rules.EarningRule;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.support.Mode;
import org.jspecify.annotations.Nullable;

/**
 * What a log shows its visits earning.
 *
 * @param points by visit, without the welcome bonus; empty where the log has none
 * @param rule null where no rule explains them
 * @param welcomeApart whether the log gives the welcome bonus on a row of its own
 */
public record LoggedEarning(float[] points, @Nullable EarningRule rule, double welcome, boolean welcomeApart) {

    private static final int FEWEST_NEWCOMERS = 5;

    public static LoggedEarning of(Visits visits, LoggedPoints log, Offers offers) {
        if (log.earned().length == 0) {
            return new LoggedEarning(log.earned(), EarningRule.ONE_STAMP, 0, false);
        }
        EarningRule rule = new EarningInference(visits, log.earned(), log.rewards(), offers)
                .rule()
                .orElse(null);
        double apart = welcomeBonus(visits, visit -> log.inUnits(visits.adjusted, visit));
        double within = apart > 0 || rule == null
                ? 0
                : welcomeBonus(visits, visit -> log.earned()[visit] - rule.points(visits, visit));
        float[] points = within == 0 ? log.earned() : log.earned().clone();
        for (int customer = 0; customer < visits.customers() && within > 0; customer++) {
            points[visits.start[customer]] -= (float) within;
        }
        return new LoggedEarning(points, rule, apart + within, apart > 0);
    }

    /** The extra points of most first visits in the later half. The earlier half may be old customers, who only look new. */
    private static double welcomeBonus(Visits visits, IntToDoubleFunction extra) {
        Mode usual = Mode.of(Arrays.stream(visits.start, 0, visits.customers())
                .boxed()
                .sorted(Comparator.comparingInt(visit -> visits.period[visit]))
                .skip(visits.customers() / 2)
                .mapToDouble(visit -> Math.rint(extra.applyAsDouble(visit))));
        return usual.count() >= FEWEST_NEWCOMERS && usual.share() >= 0.5 ? Math.max(0, usual.value()) : 0;
    }

    public boolean exists() {
        return points.length > 0;
    }
}
