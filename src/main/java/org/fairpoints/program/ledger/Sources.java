package org.fairpoints.program.ledger;

import java.util.Objects;
import org.fairpoints.model.Scheme;
import org.fairpoints.model.SchemeOptions;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.rules.Origin;
import org.fairpoints.program.rules.ProgramOptions;
import org.fairpoints.program.rules.RewardLogging;
import org.fairpoints.program.rules.StatedMoney;
import org.fairpoints.program.search.Conclusion;

/** Where each rule and each sum of money comes from. The names are those of their options. */
public record Sources(
        Origin threshold,
        Origin schedule,
        Origin rewards,
        Origin unit,
        Origin pointsPerVisit,
        Origin pointsPerSpend,
        Origin earnedPer,
        Origin bonusDays,
        Origin bonusMultiplier,
        Origin welcomeBonus,
        Origin menu,
        Origin carryOver,
        Origin redemption,
        Origin unredeemed,
        Origin expiryDays,
        Origin expiryFrom,
        Origin price,
        Origin margin,
        Origin rewardValue) {

    static Sources of(Conclusion found, StatedMoney money, Scheme scheme, RewardValues values, boolean showsPrice) {
        Replay cards = found.cards();
        ProgramOptions options = found.given().options();
        SchemeOptions stated = options.rules();
        boolean logged = cards.rules.rewardsLogged() && !cards.rules.marks().isEmpty();
        boolean priced = cards.log.points().menu().isListed();
        boolean showsRules = found.regular() && found.rival() == null;
        boolean showsEarning = showsRules || cards.log.earning().exists();
        boolean showsWelcome =
                cards.log.earning().exists() || (showsRules && cards.rules.knownFrom() < cards.log.visits().periods);
        boolean twinsRedeemAlike = found.twins().stream()
                .filter(twin -> Objects.equals(twin.expiry(), cards.rules.expiry()))
                .allMatch(twin -> twin.redemption() == scheme.redemption());
        Origin rates = Origin.of(options.statesRates(), showsEarning);
        // A log can show that points expire, but never that they do not.
        boolean expires = scheme.expiryDays() != null && stated.expiryDays() == null;
        return new Sources(
                Origin.of(options.stated() != null, cards.hasCard()),
                Origin.of(options.schedule() != null, found.datesInferred() || showsRules),
                Origin.of(options.rewards() != null, logged || cards.rules.logging() == RewardLogging.UNLOGGED),
                Origin.of(stated.impliedUnit().isPresent(), showsEarning),
                rates,
                rates,
                Origin.of(options.earnedPer() != null, showsRules && !cards.rules.pointsLogged()),
                Origin.of(stated.bonusDays() != null, showsEarning),
                Origin.of(stated.bonusMultiplier() != null, showsEarning && stated.bonusDays() == null),
                Origin.of(stated.welcomeBonus() != null, showsWelcome),
                Origin.of(stated.menu() != null, priced),
                Origin.of(stated.carryOver() != null, priced || found.showsCarryOver()),
                Origin.of(stated.redemption() != null, showsRules && twinsRedeemAlike),
                Origin.of(stated.unredeemed() != null, logged),
                Origin.of(stated.expiryDays() != null, expires),
                Origin.of(stated.expiryFrom() != null, expires),
                Origin.of(money.price() != null, showsPrice),
                Origin.of(money.margin(), false),
                Origin.of(
                        money.rewardValue() || stated.menuValues() != null,
                        !values.byRung().isEmpty()));
    }
}
