package org.fairpoints.program.ledger;

import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.Set;
import org.fairpoints.model.BonusDays;
import org.fairpoints.model.SchemeOptions;
import org.fairpoints.model.Unit;

/** Finds a welcome bonus and a day of double stamps in a log that counts no stamps, from where its rewards fall. */
final class UnloggedEarning {
    /** With carry-over, double stamps leave about three cards in four at exactly the threshold. */
    private static final double LEAST_REGULAR = 0.7;

    private static final double LEAST_IMPROVEMENT = 0.2;
    private static final int FEWEST_CARDS = 30;

    private UnloggedEarning() {}

    /** {@code plain} is the pattern of these stamps. They are returned as they are if nothing is found. */
    static Stamps inferred(Stamps stamps, RewardPattern plain, SchemeOptions options) {
        if (stamps.earnings().logged()
                || stamps.logged().unit() == Unit.POINTS
                || stamps.logged().balanceAfter().length > 0) {
            return stamps;
        }
        Stamps doubled = options.statesEarning() ? stamps : withDoubleDay(stamps, plain);
        return options.welcomeBonus() == null
                ? withWelcome(doubled, doubled.equals(stamps) ? plain : RewardPattern.of(doubled))
                : doubled;
    }

    private static Stamps withDoubleDay(Stamps stamps, RewardPattern plain) {
        if (plain.cards() < FEWEST_CARDS || plain.share() + LEAST_IMPROVEMENT > 1) {
            return stamps;
        }
        return Arrays.stream(DayOfWeek.values())
                .map(day -> new EarningRule(1, 0, Rounding.NONE, new BonusDays(Set.of(day), Set.of()), 2))
                .map(rule -> stamps.with(
                        Earnings.byRule(stamps.visits(), rule, stamps.earnings().welcomeBonus(), false)))
                .filter(doubled ->
                        RewardPattern.of(doubled).share() >= Math.max(LEAST_REGULAR, plain.share() + LEAST_IMPROVEMENT))
                .findFirst()
                .orElse(stamps);
    }

    /** Where a log starts mid-program, first cards fall short by any number of stamps. After a bonus, they all do by the same. */
    private static Stamps withWelcome(Stamps stamps, RewardPattern pattern) {
        int bonus = pattern.threshold() - pattern.onFirstCards();
        Earnings earnings = stamps.earnings();
        return pattern.onFirstCards() > 0 && bonus > 0 && pattern.share() >= 0.5 && pattern.earlier() == pattern.later()
                ? stamps.with(new Earnings(earnings.points(), false, earnings.rule(), bonus, false))
                : stamps;
    }
}
