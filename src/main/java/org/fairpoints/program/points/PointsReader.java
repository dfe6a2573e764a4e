package org.fairpoints.program.points;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Program;
import org.fairpoints.model.Unit;
import org.fairpoints.program.rules.EarningRule;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.program.rules.ProgramOptions;
import org.fairpoints.program.rules.Schedule;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Mode;

/** Decides whether a log's points are stamps, points with a threshold, or a scheme that has none. */
public record PointsReader(Visits visits, ProgramOptions options, Offers offers, Limits limits) {
    /** We know of no shop that asks for more stamps than this. */
    public static final int LONGEST_STAMP_CARD = 30;

    private static final int LONG_ABSENCE_DAYS = 28;

    /** One reading; or two, where the spends are as regular with each reward's row netted as without, and only a replay can tell. */
    public List<LoggedPoints> readings() {
        LoggedPoints asWritten = read();
        Optional<LoggedPoints> netted = netted().filter(gross -> gross.menu().isListed())
                .map(gross -> visits.balance.length == 0 ? gross : withBalances(gross, visits.balance));
        double more = netted.map(
                        gross -> gross.menu().covered() - asWritten.menu().covered())
                .orElse(-1.0);
        List<LoggedPoints> readings = more < 0
                ? List.of(asWritten)
                : more > 0 ? List.of(netted.orElseThrow()) : List.of(asWritten, netted.orElseThrow());
        return readings.stream()
                .filter(reading -> Objects.equals(options.stated(), reading.price()))
                .findFirst()
                .map(List::of)
                .orElse(readings);
    }

    /** The log as it would be, had each sale's points not been taken off what its reward cost. Nothing if no sale looks like that. */
    private Optional<LoggedPoints> netted() {
        BitSet rewards = visits.marked(Visits.REWARD);
        IntPredicate mayBeNet =
                visit -> visits.spent.length > 0 && visits.spent[visit] > 0 && visits.has(visit, Visits.PAID_REWARD);
        if (2 * rewards.stream().filter(mayBeNet).count() <= rewards.cardinality()) {
            return Optional.empty();
        }
        EarningRule rule = new EarningInference(visits, visits.earned, rewards, offers)
                .rule()
                .orElse(null);
        if (rule == null) {
            return Optional.empty();
        }
        float[] earned = visits.earned.clone();
        float[] spent = visits.spent.clone();
        addEarnings(rule, rewards.stream().filter(mayBeNet), earned, spent);
        // A large sale can earn more than its reward costs. Its gain is then short by just the price.
        double price = Mode.of(positive(spent)).value();
        for (int visit = 0; visit < visits.size(); visit++) {
            if (spent[visit] == 0
                    && visits.hasSpend(visit)
                    && earned[visit] + price == offers.multiplier(visit) * rule.points(visits, visit)) {
                earned[visit] += (float) price;
                spent[visit] = (float) price;
                rewards.set(visit);
            }
        }
        return Optional.of(fromPoints(earned, spent, rewards));
    }

    /** Where a visit shows only its points less its reward's price, gives it back what it earned on both sides. */
    private void addEarnings(EarningRule rule, IntStream netVisits, float[] earned, float[] spent) {
        netVisits.forEach(visit -> {
            float hidden = (float) (offers.multiplier(visit) * rule.points(visits, visit)) - earned[visit];
            earned[visit] += hidden;
            spent[visit] += hidden;
        });
    }

    private LoggedPoints read() {
        // A column called "stamps" that climbs by one from visit to visit is the balance, not what was earned.
        Mode climb = Mode.of(
                visits.earned.length == 0
                        ? DoubleStream.empty()
                        : visits.later().mapToDouble(visit -> visits.earned[visit] - visits.earned[visit - 1]));
        boolean pointsAreBalance = climb.value() > 0 && climb.share() >= 0.5 && climb.count() >= 10;
        LoggedPoints points =
                !pointsAreBalance && positive(visits.earned).findAny().isPresent()
                        ? fromPoints(visits.earned, visits.spent, visits.marked(Visits.REWARD))
                        : fromSpendsAlone();
        if ((visits.balance.length > 0 || pointsAreBalance) && points.otherScheme() == null) {
            return withBalances(points, visits.balance.length > 0 ? visits.balance : visits.earned);
        }
        return points;
    }

    /** A log that counts no points may still give each reward's price. A price of 1 just counts the rewards. */
    private LoggedPoints fromSpendsAlone() {
        Unit unit = options.rules().impliedUnit().orElse(Unit.STAMPS);
        List<RewardMenu.Spend> spends = spends(visits.earned, visits.spent);
        RewardMenu menu = RewardMenu.of(spends, 1);
        return menu.isListed()
                ? new LoggedPoints(
                        unit, 1, new float[0], visits.spent, new float[0], visits.marked(Visits.REWARD), menu, null)
                : LoggedPoints.none(unit, visits.marked(Visits.REWARD), null);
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
            menu = new RewardMenu(List.of(cost.value()), cost.share(), false, null);
        }
        boolean isCard = stamp > 0
                && (spends.isEmpty() || menu.isListed())
                && menu.points().stream().allMatch(points -> isWhole(points) && points <= limits.maxThreshold());
        // A small threshold beside points is that of a stamp card which runs beside them.
        boolean isPoints = stated == Unit.POINTS
                || menu.isListed()
                || (threshold != null
                        && threshold >= Math.min(2 * typical, limits.maxThreshold())
                        && (spends.isEmpty() || threshold > LONGEST_STAMP_CARD));
        if (!isCard && (!isPoints || stated == Unit.STAMPS || (stamp > 0 && threshold == null))) {
            return LoggedPoints.none(
                    Unit.STAMPS,
                    new BitSet(),
                    spends.size() < 3 ? OtherScheme.POINTS_WITHOUT_REWARDS : OtherScheme.CASH_BACK);
        }
        if (stamp > 0 && !isCard) {
            // Every visit earns alike, but a reward is no whole number of stamps, so the log's own points are kept.
            RewardMenu inPoints = RewardMenu.of(spends(earned, spent), 0);
            return new LoggedPoints(Unit.POINTS, 1, earned, spent, new float[0], rewards, inPoints, null);
        }
        Unit unit = isCard ? Unit.STAMPS : Unit.POINTS;
        return new LoggedPoints(unit, perUnit, divided(earned, perUnit), spentUnits, new float[0], rewards, menu, null);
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
        return IntStream.range(0, Math.min(spent.length, visits.size()))
                .filter(visit -> spent[visit] > 0 && visits.period[visit] < trialStart)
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

    private LoggedPoints withBalances(LoggedPoints points, float[] logged) {
        Mode step = Mode.of(visits.later()
                .mapToDouble(visit -> logged[visit] - logged[visit - 1])
                .filter(change -> change > 0));
        if (step.count() == 0) {
            return points;
        }
        if (points.unit() == Unit.POINTS && points.earned().length > 0) {
            return points.withBalances(
                    points.earned(),
                    new LoggedBalances(visits, logged.clone(), points.rewards())
                            .afterEachVisit(points.earned(), points.spent()));
        }
        if (step.share() < 0.4) {
            return fromBalances(logged, points.rewards());
        }
        float[] balanceAfter = divided(logged.clone(), step.value());
        BitSet rewards = points.rewards();
        new LoggedBalances(visits, balanceAfter, rewards).alignToAfter();
        if (rewards.isEmpty()) {
            IntPredicate falls = visit ->
                    balanceAfter[visit] < balanceAfter[visit - 1] && points.inUnits(visits.adjusted, visit) == 0;
            double full = Mode.of(visits.later().filter(falls).mapToDouble(visit -> balanceAfter[visit - 1]))
                    .value();
            // A card that was not full, and starts again after a long absence, has expired.
            IntPredicate expired = visit -> options.isSteady()
                    && offers.isEmpty()
                    && balanceAfter[visit - 1] < full
                    && visits.dayOf(visit) - visits.dayOf(visit - 1) >= LONG_ABSENCE_DAYS;
            visits.later().filter(falls.and(expired.negate())).forEach(rewards::set);
        }
        // A balance that never falls is a lifetime total, which says nothing about the card.
        if (rewards.isEmpty()) {
            return points;
        }
        boolean earningKnown = points.earned().length > 0 || step.share() > 0.95;
        return points.withBalances(earningKnown ? points.earned() : rises(balanceAfter, rewards), balanceAfter);
    }

    /** What each visit added to a balance of stamps. A first visit's is not known, and is taken as one. */
    private float[] rises(float[] balances, BitSet rewards) {
        float[] rises = new float[balances.length];
        Arrays.fill(rises, 1);
        visits.later().forEach(visit -> {
            float rise = rewards.get(visit) ? 0 : balances[visit] - balances[visit - 1];
            rises[visit] = rise > 0 ? rise : 0;
        });
        return rises;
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
            new EarningInference(visits, earned, rewards, offers)
                    .rule()
                    .ifPresent(rule -> addEarnings(rule, rewards.stream().filter(visits::hasSpend), earned, spent));
            new EarningOnRewards(visits, logged, earned, spent)
                    .restore(RewardMenu.of(spends(earned, spent), 0).points());
        }
        Arrays.stream(visits.start, 0, visits.customers())
                .forEach(first -> earned[first] = logged[first] > 0 ? logged[first] : 0);
        LoggedPoints points = fromPoints(earned, spent, rewards);
        return points.otherScheme() == null
                ? points.withBalances(points.earned(), divided(logged, points.pointsPerUnit()))
                : points;
    }
}
