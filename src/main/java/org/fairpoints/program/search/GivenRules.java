package org.fairpoints.program.search;

import static java.util.Objects.requireNonNullElse;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fairpoints.input.visits.Giveaways;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Expiry;
import org.fairpoints.model.Program;
import org.fairpoints.model.Redemption;
import org.fairpoints.model.SchemeOptions;
import org.fairpoints.model.Unit;
import org.fairpoints.program.points.LoggedPoints;
import org.fairpoints.program.replay.CardLog;
import org.fairpoints.program.rules.EarningRule;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.program.rules.ProgramOptions;
import org.fairpoints.program.rules.RewardLogging;
import org.fairpoints.program.rules.RewardMarks;
import org.fairpoints.program.rules.Rules;
import org.fairpoints.program.rules.Schedule;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.InputException;

/**
 * What a search need not find, because the user or the log's own columns say it.
 *
 * @param defaults those rules, with the plainest value for each of the others
 * @param thresholdOpen whether the threshold is to be found too
 * @param rewardsStandBesidePurchases whether most rewards have a row of their own, which takes no money off, on a day with a purchase
 */
public record GivenRules(
        CardLog log,
        ProgramOptions options,
        Rules defaults,
        boolean thresholdOpen,
        boolean rewardsStandBesidePurchases) {

    /** {@code schedule} has any threshold where that is open, and {@code expiry} is what the options or the log's rows give. */
    public static GivenRules of(
            CardLog log, ProgramOptions options, Schedule schedule, boolean thresholdOpen, Optional<Expiry> expiry) {
        SchemeOptions stated = options.rules();
        LoggedPoints points = log.points();
        boolean asLogged = log.earning().exists() && !options.statesEarning();
        double welcome = requireNonNullElse(stated.welcomeBonus(), log.earning().welcome());
        Rules defaults = new Rules(
                RewardLogging.LOGGED,
                RewardMarks.outright(points.rewards()),
                false,
                schedule,
                asLogged ? null : statedEarning(log, options),
                welcome,
                requireNonNullElse(stated.redemption(), Redemption.OWN_VISIT),
                requireNonNullElse(
                        stated.carryOver(),
                        points.menu().isListed() ? !points.menu().emptiesCard() : points.unit() == Unit.POINTS),
                false,
                false,
                asLogged && !log.visits().expired.isEmpty() ? null : expiry.orElse(null),
                launchedInside(schedule, log) ? 0 : Rules.NEVER_KNOWN);
        return new GivenRules(
                log, options, defaults, thresholdOpen, standBesidePurchases(log.visits(), points.rewards()));
    }

    private static boolean standBesidePurchases(Visits visits, BitSet rewards) {
        long beside = rewards.stream()
                .filter(visit -> visits.has(visit, Visits.PAID)
                        && visits.has(visit, Visits.REWARD)
                        && !visits.has(visit, Visits.PAID_REWARD))
                .count();
        return 2 * beside > rewards.cardinality()
                && 2
                                * Giveaways.of(visits)
                                        .filter(giveaway -> giveaway.kind() != Giveaways.Kind.ZERO_LINE
                                                && rewards.get(giveaway.visit()))
                                        .count()
                        <= rewards.cardinality();
    }

    private static EarningRule statedEarning(CardLog log, ProgramOptions options) {
        if (log.earning().rule() == null && !options.statesRates() && options.earnedPer() == null) {
            throw InputException.bad(
                    "bonusDays",
                    null,
                    "is given, but the log does not show what an ordinary day earns",
                    "Give `pointsPerSpend` or `pointsPerVisit` too, or leave it out to use the points as logged.");
        }
        EarningRule rule =
                requireNonNullElse(log.earning().rule(), EarningRule.ONE_STAMP).overruledBy(options);
        if (rule.perSpend() > 0 && log.visits().spend.length == 0) {
            throw InputException.bad(
                    "pointsPerSpend",
                    rule.perSpend(),
                    "needs each sale's amount, and the log shows none",
                    "Name the column with `amountColumn`.");
        }
        return rule;
    }

    private static boolean launchedInside(Schedule schedule, CardLog log) {
        return schedule.launch().map(day -> log.visits().periodOf(day) > 0).orElse(true);
    }

    GivenRules withThresholdOpen() {
        return new GivenRules(log, options, defaults, true, rewardsStandBesidePurchases);
    }

    /** Whether customers may have held points as the log began. */
    boolean startOpen() {
        return !launchedInside(defaults.schedule(), log);
    }

    /** Whether only the rewards can show how points are earned. */
    boolean earningOpen() {
        return defaults.earning() != null && log.points().balanceAfter().length == 0;
    }

    boolean welcomeOpen() {
        return earningOpen() && !log.earning().exists() && options.rules().welcomeBonus() == null;
    }

    boolean expiryOpen() {
        return options.rules().expiryDays() == null
                && log.visits().expired.isEmpty()
                && log.points().balanceAfter().length == 0;
    }

    boolean carryOverOpen() {
        return options.rules().carryOver() == null && !log.points().menu().isListed();
    }

    /** Where no reward shows today's card, a trial does: half of its customers kept it. */
    Program controlOfTrial() {
        List<Terms> offered = log.offers().rows().stream()
                .filter(offer -> offer.till() != Till.EVERYBODY || offer.terms().isFaster())
                .map(Offer::terms)
                .distinct()
                .toList();
        boolean keptByAnybody = offered.size() > 1 || offered.stream().anyMatch(Terms::isFaster);
        List<Program> cards = offered.stream().map(Terms::card).toList();
        return !keptByAnybody || cards.contains(Program.NONE)
                ? Program.NONE
                : Collections.max(cards, Comparator.comparingInt(Program::threshold));
    }
}
