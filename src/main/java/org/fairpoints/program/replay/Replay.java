package org.fairpoints.program.replay;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Redemption;
import org.fairpoints.program.rules.Rules;
import org.fairpoints.program.rules.Timeline;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** The cards of all customers, or of some, under one set of rules. Every balance that the product knows comes from here. */
public final class Replay {
    private static final int FEWEST_BETWEEN_LOOKS = 8;

    public final CardLog log;
    public final Rules rules;
    public final Earnings earnings;
    public final Timeline timeline;
    public final Score score = new Score();
    public final RewardCounts counts;

    /** By customer, and then in order of time. */
    public final RewardVisits rewardVisits = new RewardVisits();

    private @Nullable Balances balances;

    private Replay(CardLog log, Rules rules) {
        this.log = log;
        this.rules = rules;
        this.earnings = new Earnings(log, rules);
        this.timeline = new Timeline(rules.schedule(), log.visits(), log.offers());
        this.counts = new RewardCounts(rules.menu().size());
    }

    /** A replay of a sample of the customers, which keeps no balances. */
    public static Replay ofSome(CardLog log, Rules rules, int[] customers) {
        Replay replay = new Replay(log, rules);
        replay.add(new CardReplayer(replay, null).replay(Arrays.stream(customers)));
        return replay;
    }

    /** Their score; nothing as soon as its misfit is sure to be above a limit. */
    public static Optional<Score> scoreWithin(CardLog log, Rules rules, int[] customers, double mostMisfit) {
        CardReplayer replayer = new CardReplayer(new Replay(log, rules), null);
        // Most wrong rules fail on the first few customers, so the looks start early and then grow rarer.
        for (int from = 0, to = 0; from < customers.length; from = to) {
            to = Math.min(customers.length, from + FEWEST_BETWEEN_LOOKS + from / 4);
            replayer.replay(Arrays.stream(customers, from, to));
            if (replayer.score.leastMisfit() > mostMisfit) {
                return Optional.empty();
            }
        }
        return Optional.of(replayer.score);
    }

    public static Replay ofAll(CardLog log, Rules rules, Work work) {
        Replay replay = new Replay(log, rules);
        Visits visits = log.visits();
        Balances balances =
                new Balances(visits.size(), visits.customers(), rules.menu().size() > 1);
        balances.addIdle(
                log.points().pointsPerUnit() > 0
                        ? visits.pointsWithoutVisits / log.points().pointsPerUnit()
                        : 0);
        replay.balances = balances;
        work.mapSlices(
                        visits.customers(),
                        slice -> new CardReplayer(replay, balances).replay(IntStream.range(slice.from(), slice.to())))
                .forEach(replay::add);
        return replay;
    }

    /** All customers' cards under other rules, given a replay of all of them. */
    public Replay under(Rules others, Work work) {
        return others.equals(rules) ? this : ofAll(log, others, work);
    }

    private void add(CardReplayer part) {
        score.add(part.score);
        counts.add(part.counts);
        rewardVisits.append(part.rewardVisits);
        if (balances != null) {
            balances.addIdle(part.idlePoints);
        }
    }

    /** Only a replay of all customers has them. */
    public Balances balances() {
        return requireNonNull(balances);
    }

    /** Whether anybody ever had a card. */
    public boolean hasCard() {
        return !timeline.cards().isEmpty();
    }

    public BitSet rewards() {
        return visitsWith(RewardVisit::isReward);
    }

    public BitSet visitsWith(Predicate<RewardVisit> test) {
        BitSet visits = new BitSet();
        for (RewardVisit due : rewardVisits) {
            if (test.test(due)) {
                visits.set(due.visit());
            }
        }
        return visits;
    }

    public long count(RewardVisit.Kind kind) {
        return rewardVisits.count(kind);
    }

    /** The rewards that came early, and the full cards that were passed up. */
    public long misfits() {
        return count(RewardVisit.Kind.EARLY) + count(RewardVisit.Kind.PASSED_UP);
    }

    /** Whether these rules have about as few misfits as others, give or take a tenth. */
    public boolean fitsAsWellAs(Replay other) {
        return misfits() <= 1.1 * other.misfits() + 1;
    }

    /** The rewards on cards whose count we know. */
    public long rewardsJudged() {
        return count(RewardVisit.Kind.EARNED) + count(RewardVisit.Kind.EARLY);
    }

    /** Of the full cards whose holder came again, the share that never became a reward. */
    public double shareUnredeemed() {
        return counts.lost / (double) Math.max(1, counts.lost + rewardsJudged());
    }

    /** The commonest way in which rewards on full cards were taken. The first wins a tie. */
    public Redemption usualRedemption() {
        return Collections.max(
                List.of(Redemption.values()),
                Comparator.comparingInt(redemption -> rewardVisits.count(RewardVisit.Kind.EARNED, redemption)));
    }
}
