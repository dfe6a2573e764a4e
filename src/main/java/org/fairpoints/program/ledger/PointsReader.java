package org.fairpoints.program.ledger;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Program;
import org.fairpoints.model.Unit;
import org.fairpoints.program.offers.Offers;
import org.fairpoints.support.Call;
import org.fairpoints.support.Warning;

/** Decides whether a log's points are stamps, points with a threshold, or a scheme that has none. */
record PointsReader(Visits visits, ProgramOptions options, Offers offers, Call call) {

    LoggedPoints read() {
        // A column called "stamps" that climbs by one from visit to visit is the balance, not what was earned.
        Mode climb = Mode.of(
                visits.earned.length == 0
                        ? DoubleStream.empty()
                        : visits.later().mapToDouble(visit -> visits.earned[visit] - visits.earned[visit - 1]));
        boolean pointsAreBalance = climb.value() > 0 && climb.share() >= 0.5 && climb.count() >= 10;
        LoggedPoints points =
                !pointsAreBalance && positive(visits.earned).findAny().isPresent()
                        ? fromPoints(visits.earned, visits.spent, visits.marked(Visits.REWARD))
                        : LoggedPoints.none(
                                options.rules().impliedUnit().orElse(Unit.STAMPS), visits.marked(Visits.REWARD), null);
        if ((visits.balance.length > 0 || pointsAreBalance) && points.otherScheme() == null) {
            return withBalances(points, visits.balance.length > 0 ? visits.balance : visits.earned);
        }
        return points;
    }

    private DoubleStream positive(float[] points) {
        return IntStream.range(0, Math.min(points.length, visits.size()))
                .mapToDouble(visit -> points[visit])
                .filter(value -> value > 0);
    }

    private LoggedPoints fromPoints(float[] earned, float[] spent, BitSet rewards) {
        Unit stated = options.rules().impliedUnit().orElse(null);
        double stamp = stated == Unit.POINTS ? 0 : pointsOfStamp(earned);
        double perUnit = stamp > 0 ? stamp : 1;
        double typical = positive(earned).average().orElseThrow() / perUnit;
        // Some ledgers count the rewards taken in the column that counts the stamps.
        boolean countsRewards = stamp > 0 && Mode.of(positive(spent)).value() == 1;
        float[] spentUnits = countsRewards ? new float[0] : divided(spent, perUnit);
        List<RewardMenu.Spend> spends = spends(earned, spentUnits);
        RewardMenu menu = RewardMenu.of(spends, stamp > 0 ? 0 : typical);
        Mode cost = Mode.of(spends.stream().mapToDouble(RewardMenu.Spend::points));
        Integer threshold = options.stated();
        boolean mostlyAlike = cost.share() >= 0.4 && (stamp > 0 || (threshold != null && cost.value() == threshold));
        if (!menu.isListed() && mostlyAlike) {
            menu = new RewardMenu(List.of(cost.value()), spends.size(), false, null);
        }
        boolean isCard = stamp > 0
                && (spends.isEmpty() || menu.isListed())
                && menu.points().stream()
                        .allMatch(points ->
                                isWhole(points) && points <= call.limits().maxThreshold());
        // A small threshold beside points with no rewards is that of a stamp card which runs beside them.
        boolean isPoints = stated == Unit.POINTS
                || menu.isListed()
                || (spends.isEmpty() && threshold != null && threshold >= 2 * typical);
        if (!isCard && (stamp > 0 || !isPoints || stated == Unit.STAMPS)) {
            return setAside(spends.size() < 3 ? OtherScheme.POINTS_WITHOUT_REWARDS : OtherScheme.CASH_BACK);
        }
        return new LoggedPoints(
                isCard ? Unit.STAMPS : Unit.POINTS,
                perUnit,
                divided(earned, perUnit),
                spentUnits,
                new float[0],
                rewards,
                menu,
                null);
    }

    /** The points that make one stamp, where visits earn whole stamps; else 0. */
    private double pointsOfStamp(float[] earned) {
        Mode usual = Mode.of(positive(earned));
        boolean countsItems = positive(earned).allMatch(points -> points == Math.rint(points) && points <= 31)
                && positive(earned).filter(points -> points == 1).count() > 0.15 * usual.count();
        double stamp = countsItems ? 1 : usual.value();
        long whole = positive(earned).filter(points -> isWhole(points / stamp)).count();
        return (usual.share() >= 0.3 || countsItems) && whole >= 0.9 * usual.count() ? stamp : 0;
    }

    private static boolean isWhole(double value) {
        return Math.abs(value - Math.rint(value)) < 1e-4;
    }

    private static float[] divided(float[] points, double by) {
        float[] result = by == 1 ? points : new float[points.length];
        for (int visit = 0; visit < points.length && by != 1; visit++) {
            result[visit] = (float) (points[visit] / by);
        }
        return result;
    }

    /** Those before any trial. Under a schedule they are scaled to its last card, so that a change does not look like a menu. */
    private List<RewardMenu.Spend> spends(float[] earned, float[] spent) {
        Schedule schedule = options.schedule();
        Program[] programs = schedule == null ? new Program[0] : schedule.byPeriod(visits);
        int trialStart = offers.firstPeriod();
        int[] spending = IntStream.range(0, Math.min(spent.length, visits.size()))
                .filter(visit -> spent[visit] > 0 && visits.period[visit] < trialStart)
                .toArray();
        return Arrays.stream(spending)
                .mapToObj(visit -> {
                    int inForce = schedule == null ? 0 : programs[visits.period[visit]].threshold();
                    double scale = schedule == null || inForce == 0
                            ? 1
                            : schedule.latestCard().threshold() / (double) inForce;
                    return new RewardMenu.Spend(
                            visits.period[visit],
                            Math.rint(100 * scale * spent[visit]) / 100,
                            earned[visit] == 0 && !visits.hasSpend(visit));
                })
                .toList();
    }

    private LoggedPoints setAside(OtherScheme scheme) {
        call.warn(
                Warning.Code.NOT_A_STAMP_CARD,
                "The log shows " + scheme.description()
                        + ". Its points were set aside, and nothing here speaks of that scheme. " + scheme.remedy());
        return LoggedPoints.none(Unit.STAMPS, new BitSet(), scheme);
    }

    private LoggedPoints withBalances(LoggedPoints points, float[] logged) {
        Mode step = Mode.of(visits.later()
                .mapToDouble(visit -> logged[visit] - logged[visit - 1])
                .filter(change -> change > 0));
        if (step.count() == 0) {
            return points;
        }
        if (points.unit() == Unit.POINTS && points.earned().length > 0) {
            return points.withBalances(new LoggedBalances(visits, logged.clone(), points.rewards())
                    .afterEachVisit(points.earned(), points.spent()));
        }
        if (step.share() < 0.4) {
            return fromBalances(logged, points.rewards());
        }
        float[] balanceAfter = divided(logged.clone(), step.value());
        BitSet rewards = points.rewards();
        new LoggedBalances(visits, balanceAfter, rewards).alignToAfter();
        if (rewards.isEmpty()) {
            visits.later()
                    .filter(visit -> balanceAfter[visit] < balanceAfter[visit - 1]
                            && points.inUnits(visits.adjusted, visit) == 0)
                    .forEach(rewards::set);
        }
        // A balance that never falls is a lifetime total, which says nothing about the card.
        return rewards.isEmpty() ? points : points.withBalances(balanceAfter);
    }

    /** A balance that grows unevenly is one of points. Its rises were earned, and its falls spent. */
    private LoggedPoints fromBalances(float[] logged, BitSet rewards) {
        float[] earned = new float[visits.size()];
        float[] spent = new float[visits.size()];
        visits.later().forEach(visit -> {
            float change = logged[visit] - logged[visit - 1];
            earned[visit] = change > 0 ? change : 0;
            spent[visit] = change < 0 ? -change : 0;
            rewards.set(visit, rewards.get(visit) || change < 0);
        });
        // A fall hides what the same visit earned, unless it is as round as it stands.
        if (!RewardMenu.of(spends(earned, spent), 0).isListed()) {
            new EarningInference(visits, earned, rewards)
                    .rule()
                    .ifPresent(rule -> rewards.stream().filter(visits::hasSpend).forEach(visit -> {
                        earned[visit] = (float) rule.points(visits.spend[visit], visits.dayOf(visit));
                        spent[visit] += earned[visit];
                    }));
            new EarningOnRewards(visits, logged, earned, spent)
                    .restore(RewardMenu.of(spends(earned, spent), 0).points());
        }
        Arrays.stream(visits.start, 0, visits.customers())
                .forEach(first -> earned[first] = logged[first] > 0 ? logged[first] : 0);
        LoggedPoints points = fromPoints(earned, spent, rewards);
        return points.otherScheme() == null ? points.withBalances(divided(logged, points.pointsPerUnit())) : points;
    }
}
