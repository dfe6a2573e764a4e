package org.fairpoints.model;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.support.Doc;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;
import org.jspecify.annotations.Nullable;

/** What a user may say of a program's rules. For a log each overrules what was inferred, and a scenario has the same keys. */
public record SchemeOptions(
        @Doc("What thresholds are counted in. Default: points where they go by the spend, else stamps.") @Nullable
        Unit unit,

        @Doc("The points that a visit earns, whatever it spends.") @Nullable
        Double pointsPerVisit,

        @Doc("The points earned for each unit of money spent.") @Nullable
        Double pointsPerSpend,

        @Doc("The days that earn more, as tuesday,2024-03-01..2024-03-07, or none.") @Nullable
        List<String> bonusDays,

        @Doc("How many times the usual points a bonus day earns. Default: 2.") @Nullable
        Double bonusMultiplier,

        @Doc("The points that a new customer starts with.") @Nullable
        Double welcomeBonus,

        @Doc("The points for each reward of a menu, from the cheapest up. A threshold is the cheapest one's.") @Nullable
        List<Double> menu,

        @Doc("The sales that each reward of the menu gives up.") @Nullable
        List<Double> menuValues,

        @Doc("Whether points beyond the threshold stay after a reward. Default: for points, they do.") @Nullable
        Boolean carryOver,

        @Doc("On which visit a reward is taken.") @Nullable Redemption redemption,

        @Doc("The share of full cards that are never redeemed, though their holder comes again.") @Nullable
        Double unredeemed,

        @Doc("The days after which points expire; 0 for never.") @Nullable
        Integer expiryDays,

        @Doc("What those days are counted from. Default: last-visit.")
        Expiry.@Nullable From expiryFrom) {

    public static final SchemeOptions NONE =
            new SchemeOptions(null, null, null, null, null, null, null, null, null, null, null, null, null);

    private static final double USUAL_BONUS_MULTIPLIER = 2;
    /** How much baskets usually vary, as a share of their mean. It matters little, and only where a scenario leaves it out. */
    private static final double USUAL_BASKET_SPREAD = 0.5;

    public SchemeOptions {
        requireWithin("pointsPerVisit", pointsPerVisit, 0, Scheme.MOST_POINTS / 100.0);
        requireWithin("pointsPerSpend", pointsPerSpend, 0, 1e6);
        requireWithin("bonusMultiplier", bonusMultiplier, 1, 100);
        requireWithin("welcomeBonus", welcomeBonus, 0, Scheme.MOST_POINTS);
        if (unredeemed != null) {
            Require.probability("unredeemed", unredeemed);
        }
        requireWithin("expiryDays", expiryDays, 0, 36_500);
        if (pointsPerSpend != null && pointsPerSpend == 0 && pointsPerVisit != null && pointsPerVisit == 0) {
            throw InputException.bad(
                    "pointsPerVisit",
                    0,
                    "is given with no points for spend either, so nothing earns",
                    "Set it or `pointsPerSpend` above 0.");
        }
        if (bonusDays != null) {
            BonusDays.parse(bonusDays);
        }
        if (menu != null) {
            Scheme.requireMenu(menu);
        }
    }

    private static void requireWithin(String name, @Nullable Number value, double low, double high) {
        if (value != null) {
            Require.between(name, value.doubleValue(), low, high);
        }
    }

    public BonusDays bonusDaysOr(BonusDays inferred) {
        return bonusDays == null ? inferred : BonusDays.parse(bonusDays);
    }

    public double bonusMultiplierOr(@Nullable Double inferred) {
        return requireNonNullElse(bonusMultiplier, requireNonNullElse(inferred, USUAL_BONUS_MULTIPLIER));
    }

    /** The unit that the options imply, if they do. */
    public Optional<Unit> impliedUnit() {
        boolean points =
                (pointsPerSpend != null && pointsPerSpend > 0) || (pointsPerVisit != null && pointsPerVisit != 1);
        return Optional.ofNullable(unit == null && points ? Unit.POINTS : unit);
    }

    public Optional<Expiry> expiryOr(Optional<Expiry> inferred) {
        int days = requireNonNullElse(expiryDays, inferred.map(Expiry::days).orElse(0));
        if (days == 0 && expiryDays == null && expiryFrom != null) {
            throw InputException.bad(
                    "expiryFrom",
                    expiryFrom,
                    "is given, but not after how many days points expire",
                    "Give `expiryDays` too.");
        }
        Expiry.From from =
                requireNonNullElse(expiryFrom, inferred.map(Expiry::from).orElse(Expiry.From.LAST_VISIT));
        return days == 0 ? Optional.empty() : Optional.of(new Expiry(days, from));
    }

    /** The rules of a scenario whose visits spend {@code price}. A menu's rewards are worth their points, and equally popular, unless told otherwise. */
    public Scheme scheme(double price, @Nullable Double pointsSpread, @Nullable List<Double> menuShares) {
        Unit counted = impliedUnit().orElse(Unit.STAMPS);
        double forSpend = requireNonNullElse(pointsPerSpend, 0.0) * price;
        double ordinary = requireNonNullElse(pointsPerVisit, forSpend > 0 ? 0.0 : 1.0) + forSpend;
        double bonusShare = bonusDaysOr(BonusDays.NONE).share();
        double extra = bonusMultiplierOr(null) - 1;
        double bonusSpread = extra * Math.sqrt(bonusShare * (1 - bonusShare)) / (1 + bonusShare * extra);
        List<Double> points = requireNonNullElse(menu, List.of());
        Optional<Expiry> expiry = expiryOr(Optional.empty());
        return new Scheme(
                counted,
                ordinary * (1 + bonusShare * extra),
                requireNonNullElse(
                        pointsSpread,
                        FastMath.hypot(bonusSpread, forSpend > 0 ? USUAL_BASKET_SPREAD * forSpend / ordinary : 0)),
                requireNonNullElse(redemption, Redemption.OWN_VISIT),
                requireNonNullElse(carryOver, counted == Unit.POINTS),
                requireNonNullElse(welcomeBonus, 0.0),
                requireNonNullElse(unredeemed, 0.0),
                expiry.map(Expiry::days).orElse(null),
                expiry.map(Expiry::from).orElse(null),
                points,
                requireNonNullElse(menuValues, points),
                requireNonNullElse(menuShares, Collections.nCopies(points.size(), 1.0)));
    }
}
