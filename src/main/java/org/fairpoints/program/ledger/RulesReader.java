package org.fairpoints.program.ledger;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.fairpoints.model.BonusDays;
import org.fairpoints.model.Expiry;
import org.fairpoints.model.Redemption;
import org.fairpoints.model.Scheme;
import org.fairpoints.model.SchemeOptions;
import org.fairpoints.model.Unit;

/** Gathers what a replay and the options say of a program's rules. */
record RulesReader(CardReplay cards, RewardValues values, Optional<Expiry> expiry, SchemeOptions options) {
    /** Below this share, full cards without a reward are a till's slips, or rewards that are still to come. */
    private static final double LEAST_UNREDEEMED = 0.02;

    Scheme scheme() {
        Stamps stamps = cards.stamps;
        Redemption redemption = redemption();
        boolean ownVisit = redemption == Redemption.OWN_VISIT;
        Variance earning = new Variance();
        double sum = 0;
        double onRewards = 0;
        Earnings earnings = stamps.earnings();
        // With a stamp for each visit but the rewards, there is nothing to average.
        boolean varies = earnings.points().length > 0
                || (stamps.marksRewards()
                        && !(ownVisit
                                && stamps.sameDay() == Redemption.OWN_VISIT
                                && cards.rewardVisits.equals(stamps.rewards())));
        int customer = 0;
        for (int visit = 0; varies && visit < stamps.visits().size(); visit++) {
            customer += visit == stamps.visits().start[customer + 1] ? 1 : 0;
            // A visit that had no program to earn in says nothing of how fast a card fills.
            if (earnings.of(visit) == 0
                    && !cards.timeline
                            .at(customer, stamps.visits().period[visit])
                            .hasCard()) {
                continue;
            }
            boolean counted =
                    cards.rules.logging() != RewardLogging.LOGGED && cards.rewardVisits.get(visit) && ownVisit;
            double earned = counted ? 0 : Math.max(0, stamps.earned(visit));
            if (ownVisit && cards.rewardVisits.get(visit)) {
                onRewards += earned;
            } else {
                earning.increment(earned);
                sum += earned;
            }
        }
        // What some rewards' visits earn beyond the rule is spread over the others, so that a card fills as fast as it
        // does.
        double mean = earning.getN() == 0 ? 1 : Math.max(0.01, rounded((sum + onRewards) / earning.getN()));
        boolean plain = stamps.logged().unit() == Unit.STAMPS && Math.abs(mean - 1) < 0.01;
        double unredeemed = cards.counts.shareUnredeemed();
        boolean hasMenu = cards.rules.menu().size() > 1;
        return new Scheme(
                stamps.logged().unit(),
                plain ? 1 : mean,
                plain || earning.getN() < 2 ? 0 : Math.min(10, rounded(Math.sqrt(earning.getResult()) / mean)),
                redemption,
                carryOver(),
                Math.min(earnings.welcomeBonus(), 1000 * mean),
                requireNonNullElse(options.unredeemed(), unredeemed < LEAST_UNREDEEMED ? 0 : rounded(unredeemed)),
                expiry.map(Expiry::days).orElse(null),
                expiry.map(Expiry::from).orElse(null),
                hasMenu ? menuPoints() : List.of(),
                !hasMenu ? List.of() : rewardValues().isEmpty() ? menuPoints() : rewardValues(),
                hasMenu ? cards.counts.menuShares() : List.of());
    }

    private static double rounded(double value) {
        return Math.rint(value * 1e4) / 1e4;
    }

    private Redemption redemption() {
        return requireNonNullElse(options.redemption(), cards.counts.usualRedemption());
    }

    /** A ledger that gives each reward's points keeps the rest, unless a reward takes the whole balance. */
    private boolean carryOver() {
        RewardMenu seen = cards.stamps.logged().menu();
        return requireNonNullElse(options.carryOver(), seen.isListed() ? !seen.emptiesCard() : cards.rules.carryOver());
    }

    private List<Double> menuPoints() {
        int threshold = IntStream.range(0, cards.timeline.periods())
                .map(period -> cards.timeline.ofShop(period).threshold())
                .filter(points -> points > 0)
                .reduce(Math.max(1, cards.timeline.highestThreshold()), (earlier, later) -> later);
        return cards.rules.menu().stream()
                .map(multiple -> rounded(multiple * threshold))
                .toList();
    }

    private List<Double> rewardValues() {
        if (options.menuValues() == null) {
            return values.byRung();
        }
        Scheme.requireOnePerRung("menuValues", options.menuValues(), cards.rules.menu());
        return options.menuValues();
    }

    ProgramRules rules(Scheme scheme, int promotions) {
        EarningRule rule = cards.stamps.earnings().rule();
        BonusDays bonusDays = rule == null ? BonusDays.NONE : rule.bonusDays();
        List<Double> worth = rewardValues();
        return new ProgramRules(
                rule == null ? null : rule.perVisit(),
                rule == null ? null : rule.perSpend(),
                scheme.pointsPerVisit(),
                bonusDays.entries(),
                rule == null || bonusDays.isEmpty() ? null : rule.bonusMultiplier(),
                scheme.welcomeBonus(),
                IntStream.range(0, scheme.menu().size())
                        .mapToObj(rung -> new ProgramRules.Reward(
                                scheme.menu().get(rung),
                                worth.isEmpty() ? null : worth.get(rung),
                                scheme.menuShares().get(rung)))
                        .toList(),
                scheme.carryOver(),
                scheme.redemption(),
                scheme.unredeemed(),
                scheme.expiryDays(),
                scheme.expiryFrom(),
                worth.isEmpty() ? null : worth.get(0),
                options.menuValues() == null ? values.shownAs() : ProgramRules.ValueSource.STATED,
                promotions);
    }
}
