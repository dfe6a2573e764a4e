package org.fairpoints.program.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Unit;
import org.fairpoints.program.points.Roundness;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.replay.RewardVisit;
import org.fairpoints.program.rules.Rules;
import org.fairpoints.program.rules.Schedule;

/**
 * Proposes what customers held before their first visit in the log. After a welcome bonus all first cards fall short by the
 * same. In a log that starts mid-program they fall short by any number, and only for those who are seen early.
 */
record StartProposer(GivenRules given) implements Proposer {
    /** First rewards are judged in groups of at least so many, and at most twenty groups. */
    private static final int GROUP = 30;

    private static final int MOST_GROUPS = 20;

    /** A group passes with this many times the usual share of misfits, and so much more: about two standard errors. */
    private static final double TIMES_USUAL = 1.2;

    private static final double CHANCE = 0.08;

    /** A log whose first sale comes this soon after the launch has missed nothing. */
    private static final int LAUNCH_SLACK_DAYS = 7;

    @Override
    public double leastCost() {
        return 0;
    }

    @Override
    public Stream<Rules> propose(Replay best, Cycles cycles) {
        Rules rules = best.rules;
        List<Cycles.Cycle> byArrival = cycles.first;
        IntStream arrivals = DoubleStream.of(0.25, 0.5, 0.75, 0.9)
                .filter(share -> !byArrival.isEmpty())
                .mapToInt(
                        share -> byArrival.get((int) (share * byArrival.size())).from() + 1)
                .map(firstVisit -> given.visits().period[firstVisit]);
        IntStream starts =
                given.startOpen() ? IntStream.concat(IntStream.of(0, Rules.NEVER_KNOWN), arrivals) : IntStream.of(0);
        Rules givenWelcome =
                rules.with(draft -> draft.welcome = given.defaults().welcome());
        // An early mark is a promotion, or a reward for points from before the log, so the two are weighed together.
        Rules amongPromotions =
                rules.with(draft -> draft.promotions = !rules.marks().isOutright());
        List<Rules> variants = Stream.concat(welcomes(rules, cycles), Stream.of(givenWelcome, amongPromotions))
                .toList();
        return starts.boxed().flatMap(start -> variants.stream().map(each -> each.withKnownFrom(start)));
    }

    /** These rules as they are, and with the bonus that the first cards of the latest newcomers then suggest. */
    Stream<Rules> welcomes(Rules rules, Cycles cycles) {
        if (!given.welcomeOpen() || cycles.first.isEmpty()) {
            return Stream.of(rules);
        }
        double[] shortBy = Arrays.stream(
                        cycles.points(cycles.first.subList(cycles.first.size() * 2 / 3, cycles.first.size()), rules))
                .map(points -> rules.threshold() - points + rules.welcome())
                .toArray();
        // A card may be overfull by up to a visit's points, so the bonus is near the largest shortfalls.
        double most = StatUtils.percentile(shortBy, 85);
        DoubleStream found = most < 1
                ? DoubleStream.of(0)
                : given.log().unit(rules) == Unit.STAMPS
                        ? DoubleStream.concat(
                                DoubleStream.of(most),
                                Cycles.commonest(shortBy, 1).asDoubleStream())
                        : DoubleStream.of(most, 1.2 * most).flatMap(Roundness::near);
        // With most of a card as its bonus, a coupon for newcomers would pass for a reward.
        return DoubleStream.concat(
                        DoubleStream.of(rules.welcome()),
                        found.map(Math::rint)
                                .filter(welcome -> welcome == 0
                                        || (2 * welcome <= rules.threshold() && welcome + 1 < rules.threshold())))
                .distinct()
                .mapToObj(welcome -> rules.with(draft -> draft.welcome = welcome));
    }

    /**
     * The period from which newcomers can be taken to start afresh, from a replay in which all do. It goes by the date alone:
     * trusting just those whose first reward fits would pick out the fast customers.
     *
     * @param best the replay that the search chose, which shows how often a till slips anyway
     */
    static int knownFrom(Replay afresh, Replay best) {
        Visits visits = afresh.log.visits();
        // Among promotions an early reward is taken for one, and the card then seems to be passed up.
        RewardVisit.Kind misfit = best.rules.promotions() ? RewardVisit.Kind.PASSED_UP : RewardVisit.Kind.EARLY;
        double usual = best.count(misfit) / Math.max(GROUP, (double) best.rewardVisits.size());
        // First cards, by the period of their holder's arrival.
        int[] cards = new int[visits.periods];
        int[] misfits = new int[visits.periods];
        int customer = -1;
        for (RewardVisit due : afresh.rewardVisits) {
            if (due.customer() != customer) {
                customer = due.customer();
                cards[visits.period[visits.start[customer]]]++;
                misfits[visits.period[visits.start[customer]]] += due.kind() == misfit ? 1 : 0;
            }
        }
        int[] arrivals = IntStream.range(0, cards.length)
                .filter(period -> cards[period] > 0)
                .toArray();
        int group = Math.max(GROUP, Arrays.stream(cards).sum() / MOST_GROUPS);
        for (int from = 0, to = 0; from < arrivals.length; from = to) {
            int judged = 0;
            int failed = 0;
            for (; to < arrivals.length && judged < group; to++) {
                judged += cards[arrivals[to]];
                failed += misfits[arrivals[to]];
            }
            // A few stragglers after many groups that failed may pass by luck.
            if (failed <= (TIMES_USUAL * Math.min(usual, 0.25) + CHANCE) * judged
                    && (from == 0 || 2 * judged >= GROUP)) {
                return from == 0 ? 0 : arrivals[from];
            }
        }
        return arrivals.length == 0 ? 0 : visits.periods;
    }

    /** The same where no reward is logged: the 95th percentile of first waits. By then most old customers have been seen. */
    int knownFromWaits() {
        Visits visits = given.visits();
        Schedule stated = given.options().schedule();
        if (stated == null
                || stated.launch()
                        .map(day -> day.toEpochDay() >= visits.firstDay - LAUNCH_SLACK_DAYS)
                        .orElse(true)) {
            return 0;
        }
        int[] waits = IntStream.range(0, visits.customers())
                .filter(customer -> visits.start[customer + 1] - visits.start[customer] > 1)
                .map(customer -> visits.period[visits.start[customer] + 1] - visits.period[visits.start[customer]])
                .sorted()
                .toArray();
        return waits.length == 0 ? visits.periods : waits[waits.length * 19 / 20];
    }
}
