package org.fairpoints.program.rules;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.BonusDays;
import org.fairpoints.model.SchemeOptions;

/**
 * How a visit earns: (fixed points × its count + points for each unit of money × its spend) × a bonus day's multiplier.
 *
 * @param beforeDiscounts whether the part of a purchase that a discount paid for earns too
 */
public record EarningRule(
        double fixed,
        EarnedPer per,
        double perSpend,
        Rounding rounding,
        boolean beforeDiscounts,
        BonusDays bonusDays,
        double bonusMultiplier) {
    public static final EarningRule ONE_STAMP = of(1, 0, Rounding.NONE);

    public static EarningRule of(double fixed, double perSpend, Rounding rounding) {
        return new EarningRule(fixed, EarnedPer.VISIT, perSpend, rounding, false, BonusDays.NONE, 1);
    }

    /** Whether every visit earns the same, as on a plain stamp card. */
    public boolean isConstant() {
        return per == EarnedPer.VISIT && perSpend == 0 && bonusDays.isEmpty();
    }

    public double ordinary(int count, double spend) {
        return rounding.points(fixed * count, perSpend, spend);
    }

    /** On a day counted from 1970-01-01. */
    public double multiplier(int day) {
        return !bonusDays.isEmpty() && bonusDays.holds(LocalDate.ofEpochDay(day)) ? bonusMultiplier : 1;
    }

    /** How many times a visit gets the fixed points, if a reward that was paid for counts as a purchase. */
    public int count(Visits visits, int visit) {
        return per == EarnedPer.VISIT
                ? 1
                : Math.max(
                        1,
                        visits.countOf(visit, per == EarnedPer.ITEM) + (visits.has(visit, Visits.PAID_REWARD) ? 1 : 0));
    }

    /** What all of a visit's purchases earn on an ordinary day. */
    public double ordinary(Visits visits, int visit) {
        return ordinary(count(visits, visit), visits.hasSpend(visit) ? visits.spend[visit] : 0);
    }

    public double points(Visits visits, int visit) {
        return multiplier(visits.dayOf(visit)) * ordinary(visits, visit);
    }

    public EarningRule withRates(double newFixed, EarnedPer newPer, double newPerSpend) {
        // Only points for money need rounding, and most tills round them down.
        Rounding usual = newPerSpend == 0 ? Rounding.NONE : perSpend == 0 ? Rounding.DOWN : rounding;
        return new EarningRule(newFixed, newPer, newPerSpend, usual, beforeDiscounts, bonusDays, bonusMultiplier);
    }

    public EarningRule withTill(Rounding newRounding, boolean newBeforeDiscounts) {
        return new EarningRule(fixed, per, perSpend, newRounding, newBeforeDiscounts, bonusDays, bonusMultiplier);
    }

    public EarningRule withBonus(BonusDays days, double multiplier) {
        return new EarningRule(fixed, per, perSpend, rounding, beforeDiscounts, days, days.isEmpty() ? 1 : multiplier);
    }

    /** This rule, with what the user has stated in place of what was inferred. */
    public EarningRule overruledBy(ProgramOptions options) {
        SchemeOptions rules = options.rules();
        double forSpend = options.statesRates() ? requireNonNullElse(rules.pointsPerSpend(), 0.0) : perSpend;
        double forVisit =
                options.statesRates() ? requireNonNullElse(rules.pointsPerVisit(), forSpend > 0 ? 0.0 : 1.0) : fixed;
        EarningRule rated = withRates(forVisit, requireNonNullElse(options.earnedPer(), per), forSpend);
        Rounding rounded = forSpend > 0 ? requireNonNullElse(options.rounding(), rated.rounding) : Rounding.NONE;
        BonusDays days = rules.bonusDaysOr(bonusDays);
        double multiplier = rules.bonusMultiplierOr(bonusDays.isEmpty() ? null : bonusMultiplier);
        return rated.withTill(rounded, beforeDiscounts).withBonus(days, multiplier);
    }
}
