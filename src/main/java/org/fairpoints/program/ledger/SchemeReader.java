package org.fairpoints.program.ledger;

import static java.util.Objects.requireNonNullElse;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Expiry;
import org.fairpoints.model.Redemption;
import org.fairpoints.model.Scheme;
import org.fairpoints.model.SchemeOptions;
import org.fairpoints.model.Unit;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.rules.EarningRule;

/** Turns a replay's rules into those that the model values and that results show. */
record SchemeReader(Replay cards, BitSet rewards, RewardValues values, SchemeOptions options) {
    /** Below this share, full cards without a reward are a till's slips, or rewards that are still to come. */
    private static final double LEAST_UNREDEEMED = 0.02;

    /** By visit, what it earned or, if it is a reward, would have; empty for one stamp each. */
    float[] earned() {
        if (cards.rules.earnsOneStamp()) {
            return new float[0];
        }
        float[] earned = new float[cards.log.visits().size()];
        for (int visit = 0; visit < earned.length; visit++) {
            earned[visit] = (float) cards.earnings.of(visit);
        }
        return earned;
    }

    Scheme scheme() {
        Redemption redemption = requireNonNullElse(options.redemption(), cards.usualRedemption());
        Variance earning = new Variance();
        Mean average = new Mean();
        double onRewards = addEarnings(redemption == Redemption.OWN_VISIT, points -> {
            earning.increment(points);
            average.increment(points);
        });
        // The model lets a free visit earn nothing, so what such visits did earn is spread over the others.
        double mean =
                earning.getN() == 0 ? 1 : Math.max(0.01, rounded(average.getResult() + onRewards / earning.getN()));
        Unit unit = cards.log.unit(cards.rules);
        boolean plain = unit == Unit.STAMPS && Math.abs(mean - 1) < 0.01;
        double unredeemed = cards.shareUnredeemed();
        Optional<Expiry> expiry = Optional.ofNullable(cards.rules.expiry());
        boolean hasMenu = cards.rules.menu().size() > 1;
        return new Scheme(
                unit,
                plain ? 1 : mean,
                plain || earning.getN() < 2 ? 0 : Math.min(10, rounded(Math.sqrt(earning.getResult()) / mean)),
                redemption,
                cards.rules.carryOver(),
                Math.min(cards.rules.welcome(), 1000 * mean),
                requireNonNullElse(options.unredeemed(), unredeemed < LEAST_UNREDEEMED ? 0 : rounded(unredeemed)),
                expiry.map(Expiry::days).orElse(null),
                expiry.map(Expiry::from).orElse(null),
                hasMenu ? menuPoints() : List.of(),
                !hasMenu ? List.of() : rewardValues().isEmpty() ? menuPoints() : rewardValues(),
                hasMenu ? cards.counts.menuShares() : List.of());
    }

    /** Adds what each visit earned at the usual pace. Rewards that are visits of their own are left out, and their sum is returned. */
    private double addEarnings(boolean ownVisit, DoubleConsumer earning) {
        Visits visits = cards.log.visits();
        boolean logged = cards.rules.rewardsLogged();
        double onRewards = ownVisit && logged
                ? rewards.stream().mapToDouble(cards.earnings::withReward).sum()
                : 0;
        if (cards.rules.earnsOneStamp() && ownVisit && onRewards == 0) {
            return 0;
        }
        for (int customer = 0; customer < visits.customers(); customer++) {
            for (int visit = visits.start[customer]; visit < visits.start[customer + 1]; visit++) {
                boolean reward = rewards.get(visit);
                // A visit that had no program to earn in says nothing of how fast a card fills.
                boolean couldEarn = cards.earnings.of(visit) != 0
                        || cards.timeline.at(customer, visits.period[visit]).hasCard();
                if (couldEarn && !(reward && ownVisit)) {
                    double points = reward && logged ? cards.earnings.withReward(visit) : cards.earnings.of(visit);
                    earning.accept(Math.max(0, points) / cards.log.offers().multiplier(visit));
                }
            }
        }
        return onRewards;
    }

    private static double rounded(double value) {
        return Math.rint(value * 1e4) / 1e4;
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

    ProgramRules rules(Scheme scheme) {
        EarningRule rule = cards.rules.earning();
        boolean hasRule = !cards.rules.pointsLogged() || cards.log.earning().rule() != null;
        List<Double> worth = rewardValues();
        return new ProgramRules(
                hasRule ? rule.fixed() : null,
                hasRule ? rule.perSpend() : null,
                rule.per(),
                scheme.pointsPerVisit(),
                rule.bonusDays().entries(),
                rule.bonusDays().isEmpty() ? null : rule.bonusMultiplier(),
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
                cards.rules.promotions() ? cards.rules.marks().count() - rewards.cardinality() : 0);
    }
}
