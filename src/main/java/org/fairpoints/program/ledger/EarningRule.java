package org.fairpoints.program.ledger;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import org.fairpoints.model.BonusDays;
import org.fairpoints.model.SchemeOptions;

/** How a purchase earns points: (so many a visit + so many for each unit of money) × a bonus day's multiplier. */
record EarningRule(double perVisit, double perSpend, Rounding rounding, BonusDays bonusDays, double bonusMultiplier) {
    static final EarningRule ONE_STAMP = new EarningRule(1, 0, Rounding.NONE, BonusDays.NONE, 1);

    double points(double spend, int day) {
        double ordinary = rounding.points(perVisit, perSpend, spend);
        return !bonusDays.isEmpty() && bonusDays.holds(LocalDate.ofEpochDay(day))
                ? bonusMultiplier * ordinary
                : ordinary;
    }

    /** This rule, with what the user has stated in place of what was inferred. */
    EarningRule overruledBy(SchemeOptions options, Rounding newRounding) {
        boolean restated = options.pointsPerVisit() != null || options.pointsPerSpend() != null;
        double forSpend = restated ? requireNonNullElse(options.pointsPerSpend(), 0.0) : perSpend;
        return new EarningRule(
                restated ? requireNonNullElse(options.pointsPerVisit(), forSpend > 0 ? 0.0 : 1.0) : perVisit,
                forSpend,
                forSpend > 0 ? newRounding : Rounding.NONE,
                options.bonusDaysOr(bonusDays),
                options.bonusMultiplierOr(bonusDays.isEmpty() ? null : bonusMultiplier));
    }
}
