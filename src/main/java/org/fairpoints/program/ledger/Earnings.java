package org.fairpoints.program.ledger;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.SchemeOptions;
import org.fairpoints.support.InputException;
import org.jspecify.annotations.Nullable;

/**
 * What each visit earns, in the program's unit: as logged, or by a rule that the user stated.
 *
 * @param points by visit, without the welcome bonus; empty for one stamp each
 * @param rule null where no rule explains the logged points
 * @param welcomeApart whether the log gives the welcome bonus on a row of its own
 */
record Earnings(float[] points, boolean logged, @Nullable EarningRule rule, double welcomeBonus, boolean welcomeApart) {

    static Earnings of(Visits visits, LoggedPoints log, SchemeOptions options, Rounding rounding) {
        Earnings seen = log.earned().length == 0
                ? new Earnings(new float[0], false, EarningRule.ONE_STAMP, 0, false)
                : asLogged(visits, log);
        double welcome = requireNonNullElse(options.welcomeBonus(), seen.welcomeBonus);
        if (!options.statesEarning()) {
            return new Earnings(seen.points, seen.logged, seen.rule, welcome, seen.welcomeApart);
        }
        if (seen.rule == null && options.pointsPerVisit() == null && options.pointsPerSpend() == null) {
            throw InputException.bad(
                    "bonusDays",
                    null,
                    "is given, but the log does not show what an ordinary day earns",
                    "Give `pointsPerSpend` or `pointsPerVisit` too, or leave it out to use the points as logged.");
        }
        EarningRule rule = requireNonNullElse(seen.rule, EarningRule.ONE_STAMP).overruledBy(options, rounding);
        if (rule.perSpend() > 0 && visits.spend.length == 0) {
            throw InputException.bad(
                    "pointsPerSpend",
                    rule.perSpend(),
                    "needs each sale's amount, and the log shows none",
                    "Name the column with `amountColumn`.");
        }
        return byRule(visits, rule, welcome, seen.welcomeApart);
    }

    static Earnings byRule(Visits visits, EarningRule rule, double welcomeBonus, boolean welcomeApart) {
        float[] points = new float[visits.size()];
        for (int visit = 0; visit < points.length; visit++) {
            points[visit] = (float) rule.points(visits.hasSpend(visit) ? visits.spend[visit] : 0, visits.dayOf(visit));
        }
        return new Earnings(points, false, rule, welcomeBonus, welcomeApart);
    }

    /** The same rule, at a till that gives points on the price before any discount. */
    Earnings beforeDiscounts(Visits visits, float[] discounts) {
        float[] gross = points.clone();
        for (int visit = 0; visit < gross.length; visit++) {
            if (discounts[visit] > 0) {
                gross[visit] = (float)
                        requireNonNull(rule).points(visits.spend[visit] + discounts[visit], visits.dayOf(visit));
            }
        }
        return new Earnings(gross, logged, rule, welcomeBonus, welcomeApart);
    }

    private static Earnings asLogged(Visits visits, LoggedPoints log) {
        EarningInference inference = new EarningInference(visits, log.earned(), log.rewards());
        Optional<EarningRule> rule = inference.rule();
        double apart = inference.welcomeBonus(Optional.empty(), visit -> log.inUnits(visits.adjusted, visit));
        double within = apart > 0 ? 0 : inference.welcomeBonus(rule, visit -> 0);
        float[] points = within == 0 ? log.earned() : log.earned().clone();
        for (int customer = 0; customer < visits.customers() && within > 0; customer++) {
            points[visits.start[customer]] -= (float) within;
        }
        return new Earnings(points, true, rule.orElse(null), apart + within, apart > 0);
    }

    double of(int visit) {
        return points.length == 0 ? 1 : points[visit];
    }

    /** What a newcomer starts with, beyond the log's own rows. */
    double opening() {
        return welcomeApart ? 0 : welcomeBonus;
    }
}
