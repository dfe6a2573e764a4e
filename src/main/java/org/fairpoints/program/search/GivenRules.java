package org.fairpoints.program.search;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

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
import org.fairpoints.program.points.LoggedEarning;
import org.fairpoints.program.points.LoggedPoints;
import org.fairpoints.program.replay.CardLog;
import org.fairpoints.program.rules.EarningRule;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.program.rules.ProgramOptions;
import org.fairpoints.program.rules.RewardLogging;
import org.fairpoints.program.rules.RewardMarks;
import org.fairpoints.program.rules.Rules;
import org.fairpoints.program.rules.Schedule;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Where the search starts, and which rules are open to it. A rule comes from the user, or else from the log's columns of points.
 * Those show it directly, so only what neither gives is left to be found from the timing of the rewards.
 *
 * @param defaults the rules that are given, with the plainest value for each of the others
 * @param thresholdOpen whether the threshold is to be found too
 * @param usualRedemption the way of taking a reward that needs no evidence
 */
public record GivenRules(
        CardLog log, ProgramOptions options, Rules defaults, boolean thresholdOpen, Redemption usualRedemption) {

    static GivenRules of(Visits visits, LoggedPoints points, Offers offers, ProgramOptions options) {
        SchemeOptions stated = options.rules();
        LoggedEarning earning = LoggedEarning.of(visits, points, offers);
        boolean asLogged = earning.exists() && !options.statesEarning();
        Integer threshold = knownThreshold(points, options);
        // Any threshold serves to hold the place of one that is still to be found.
        Program card = new Program(requireNonNullElse(threshold, 1));
        Schedule schedule = requireNonNullElseGet(
                options.schedule(),
                () -> EarningSpan.schedule(
                        visits, points.earned(), card, offers.firstPeriod(), options.stated() == null));
        Optional<Expiry> expiry = stated.expiryOr(asLogged ? ExpiryRows.of(visits) : Optional.empty());
        Redemption redemption = requireNonNullElse(stated.redemption(), Redemption.OWN_VISIT);
        float[] discounts = asLogged ? new float[0] : Giveaways.discounts(visits);
        CardLog log = new CardLog(visits, points, earning, offers, discounts, redemption != Redemption.OWN_VISIT);
        Rules defaults = new Rules(
                RewardLogging.LOGGED,
                RewardMarks.outright(points.rewards()),
                false,
                schedule,
                menu(points, stated),
                asLogged,
                asLogged ? requireNonNullElse(earning.rule(), EarningRule.ONE_STAMP) : statedEarning(log, options),
                requireNonNullElse(stated.welcomeBonus(), earning.welcome()),
                redemption,
                requireNonNullElse(
                        stated.carryOver(),
                        points.menu().isListed() ? !points.menu().emptiesCard() : points.unit() == Unit.POINTS),
                false,
                false,
                expiry.orElse(null),
                schedule.launch().map(day -> visits.periodOf(day) > 0).orElse(true) ? 0 : Rules.NEVER_KNOWN);
        // A reward on a row of its own beside a purchase is handed over with that purchase's stamp.
        boolean beside = stated.redemption() == null && standBesidePurchases(visits, points.rewards());
        return new GivenRules(
                log, options, defaults, threshold == null, beside ? Redemption.WITH_LAST_STAMP : redemption);
    }

    /** As stated, or as the log's spends show it. Where a stamp is many points, a user may give the reward's price in points. */
    private static @Nullable Integer knownThreshold(LoggedPoints points, ProgramOptions options) {
        Integer stated = options.stated();
        boolean asSpent = stated == null
                || (options.schedule() == null && stated == Math.round(points.price() * points.pointsPerUnit()));
        return asSpent && points.price() > 0 ? Integer.valueOf(points.price()) : stated;
    }

    /** Under a change of the threshold, several prices are those of one reward at different times. */
    private static List<Double> menu(LoggedPoints points, SchemeOptions stated) {
        List<Double> prices = requireNonNullElse(
                stated.menu(), points.menu().change() == null ? points.menu().points() : List.of());
        return prices.size() < 2
                ? List.of(1.0)
                : prices.stream().map(price -> price / prices.get(0)).toList();
    }

    /** Whether most rewards have a row of their own, which takes no money off, on a day with a purchase. */
    private static boolean standBesidePurchases(Visits visits, BitSet rewards) {
        long beside = rewards.stream()
                .filter(visit -> visits.has(visit, Visits.PAID)
                        && visits.has(visit, Visits.REWARD)
                        && !visits.has(visit, Visits.PAID_REWARD))
                .count();
        if (2 * beside <= rewards.cardinality()) {
            return false;
        }
        long takeMoneyOff = Giveaways.of(visits)
                .filter(giveaway -> giveaway.kind() != Giveaways.Kind.ZERO_LINE && rewards.get(giveaway.visit()))
                .count();
        return 2 * takeMoneyOff <= rewards.cardinality();
    }

    private static EarningRule statedEarning(CardLog log, ProgramOptions options) {
        if (log.earning().rule() == null && !options.statesRates() && options.earnedPer() == null) {
            throw InputException.bad(
                    "bonusDays",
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

    Visits visits() {
        return log.visits();
    }

    SchemeOptions stated() {
        return options.rules();
    }

    GivenRules withThresholdOpen() {
        return new GivenRules(log, options, defaults, true, usualRedemption);
    }

    /** Whether customers may have held points as the log began. */
    boolean startOpen() {
        return defaults.knownFrom() == Rules.NEVER_KNOWN;
    }

    /** Whether only the rewards can show how points are earned. */
    boolean earningOpen() {
        return !defaults.pointsLogged() && log.points().balanceAfter().length == 0;
    }

    /** Whether these rules give points for money at a rate that only the rewards can show. */
    public boolean rateOpen(Rules rules) {
        return rules.earning().perSpend() > 0
                && !options.statesRates()
                && !log.earning().exists();
    }

    boolean welcomeOpen() {
        return earningOpen() && !log.earning().exists() && options.rules().welcomeBonus() == null;
    }

    public boolean expiryOpen() {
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
