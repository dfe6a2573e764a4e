package org.fairpoints.program.points;

import java.util.Optional;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.program.rules.EarningRule;
import org.fairpoints.program.rules.Offers;
import org.jspecify.annotations.Nullable;

/**
 * What a log shows its visits earning.
 *
 * @param points by visit, without the welcome bonus; empty where the log has none
 * @param rule null where no rule explains them
 * @param welcomeApart whether the log gives the welcome bonus on a row of its own
 */
public record LoggedEarning(float[] points, @Nullable EarningRule rule, double welcome, boolean welcomeApart) {

    public static LoggedEarning of(Visits visits, LoggedPoints log, Offers offers) {
        if (log.earned().length == 0) {
            return new LoggedEarning(log.earned(), EarningRule.ONE_STAMP, 0, false);
        }
        EarningInference inference = new EarningInference(visits, log.earned(), log.rewards(), offers);
        Optional<EarningRule> rule = inference.rule();
        double apart = inference.welcomeBonus(Optional.empty(), visit -> log.inUnits(visits.adjusted, visit));
        double within = apart > 0 ? 0 : inference.welcomeBonus(rule, visit -> 0);
        float[] points = within == 0 ? log.earned() : log.earned().clone();
        for (int customer = 0; customer < visits.customers() && within > 0; customer++) {
            points[visits.start[customer]] -= (float) within;
        }
        return new LoggedEarning(points, rule.orElse(null), apart + within, apart > 0);
    }

    public boolean exists() {
        return points.length > 0;
    }
}
