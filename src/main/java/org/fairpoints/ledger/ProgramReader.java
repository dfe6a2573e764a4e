package org.fairpoints.ledger;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fairpoints.model.Devaluation;
import org.fairpoints.model.Expiry;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scheme;
import org.fairpoints.model.Unit;
import org.fairpoints.offers.Offers;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.fairpoints.visits.DataSummary;
import org.fairpoints.visits.VisitLog;
import org.fairpoints.visits.Visits;

/** Settles which program ran and how its rewards were logged. */
final class ProgramReader {
    /** A log whose first sale comes this soon after the launch has missed nothing. */
    private static final int LAUNCH_SLACK_DAYS = 7;

    private final VisitLog log;
    private final Offers offers;
    private final Visits visits;
    private final RewardFinder.Marked marked;
    private final Stamps stamps;
    private final ProgramOptions options;
    private final Call call;
    private final RewardPattern pattern;
    private final CardChecks checks;
    private final Doubts doubts;

    ProgramReader(VisitLog log, ProgramOptions options, Offers offers, Call call) {
        this.log = log;
        this.offers = offers;
        this.visits = log.visits();
        this.options = options;
        this.call = call;
        this.marked = new RewardFinder(visits, options, offers, call).find();
        Stamps found = marked.stamps();
        RewardPattern plain = found.logged().unit() == Unit.POINTS || !found.marksRewards()
                ? RewardPattern.NONE
                : RewardPattern.of(found, call.work());
        this.stamps = options.isSteady() && found.marksRewards()
                ? UnloggedEarning.inferred(found, plain, options.rules())
                : found;
        this.pattern = stamps.equals(found) ? plain : RewardPattern.of(stamps);
        this.doubts = new Doubts(Set.of(), call);
        this.checks = new CardChecks(stamps, pattern, options, log.data().period(), doubts, call);
    }

    Ledger ledger() {
        Schedule schedule = options.schedule();
        Program current = options.stated() != null ? new Program(inStamps(options.stated())) : inferred();
        Timeline timeline = schedule != null
                ? new Timeline(schedule.byPeriod(visits), offers)
                : Timeline.steady(current, visits.periods, offers);
        boolean hasCard = !timeline.cards().isEmpty();
        if (hasCard || stamps.marksRewards()) {
            checks.checkOneVisitAPeriod();
        }
        if (!hasCard && options.rewards() != null && options.stated() == null) {
            throw InputException.bad(
                    "rewards",
                    options.rewards(),
                    "says that a card runs, but the log does not show its threshold",
                    "Give `threshold` or `schedule` too.");
        }
        Optional<Expiry> expiry = expiry();
        ReplayRules rules = replayRules(hasCard ? logging(timeline) : RewardLogging.NEXT_VISIT, timeline, expiry);
        CardReplay cards = new BestReplay(stamps, timeline, options, rules, call.work()).find();
        RewardValues values = RewardValues.of(cards, marked.source());
        RulesReader reader = new RulesReader(cards, values, expiry, options.rules());
        Scheme scheme = reader.scheme();
        requireWithinLimits(current, scheme);
        if (rules.logging() == RewardLogging.LOGGED) {
            new OfferChecks(visits, cards).requireRewardsAsOffered();
            checks.checkRewards(cards, current.threshold(), marked.promotions() > 0);
        }
        ProgramSummary program = new ProgramSummary(
                current.orNull(),
                scheme.unit(),
                source(current),
                schedule,
                hasCard ? rules.logging() : null,
                hasCard ? stamps.rewards().cardinality() : 0,
                rules.knownFrom() == 0 ? null : visits.dateOf(rules.knownFrom()),
                raises(cards),
                hasCard ? reader.rules(scheme, marked.promotions()) : null,
                stamps.logged().otherScheme());
        DataSummary data = log.withRewardRows(values.negativeRows());
        data.warnOfManyRefunds(call);
        tell(program);
        return new Ledger(
                values.price() == null ? data : data.withPrice(values.price()),
                program,
                log.segments(),
                log.customers(),
                visits.start,
                visits.period,
                visits.spend,
                cards.balances,
                scheme,
                cards.stamps.earnings().points(),
                cards.rewardVisits,
                cards.timeline,
                doubts.all());
    }

    private void requireWithinLimits(Program current, Scheme scheme) {
        int highest = call.limits().maxThreshold(scheme.pointsPerVisit());
        if (options.schedule() != null || current.threshold() > highest) {
            options.requireWithin(highest);
            Require.between("threshold", current.threshold(), 0, highest);
        }
        offers.requireWithin(highest);
    }

    private void tell(ProgramSummary program) {
        if (program.balancesKnownFrom() != null) {
            call.warn(
                    Warning.Code.STARTS_MID_PROGRAM,
                    "The log starts mid-program. The balance of a customer first seen before "
                            + program.balancesKnownFrom()
                            + " is unknown until a logged reward or a balance column gives it.");
        }
        List<String> rules =
                program.rules() == null ? List.of() : new RuleSentences(program.rules(), program.unit()).all();
        if (!rules.isEmpty()) {
            call.warn(
                    Warning.Code.RULES_INFERRED,
                    "The program was read as follows, and options can overrule each rule. " + String.join(" ", rules));
        }
    }

    private Optional<Expiry> expiry() {
        Optional<Expiry> expiry =
                options.rules().expiryOr(stamps.earnings().logged() ? ExpiryInference.of(visits) : Optional.empty());
        if (expiry.isEmpty()
                && options.rules().expiryDays() == null
                && stamps.earnings().logged()
                && visits.expired.size() >= 3) {
            call.warn(
                    Warning.Code.IRREGULAR_REWARDS,
                    "Points expire on " + Words.count(visits.expired.size(), "row")
                            + ", by no rule that we know. Today's balances allow for that, but the forecast does not, so it counts too many rewards. If there is a rule, give `expiryDays` and `expiryFrom`.");
        }
        return expiry;
    }

    private ReplayRules replayRules(RewardLogging logging, Timeline timeline, Optional<Expiry> expiry) {
        List<Double> menu = requireNonNullElse(
                options.rules().menu(), stamps.logged().menu().points());
        // Under a schedule or a change, several prices are those of one reward at different times.
        boolean hasMenu = menu.size() > 1
                && (options.rules().menu() != null || checks.change().isEmpty());
        if (hasMenu && logging != RewardLogging.LOGGED && !timeline.cards().isEmpty()) {
            throw InputException.bad(
                    "menu",
                    null,
                    "has several rewards, but nothing in the log shows when one was taken",
                    "Export the redemptions too, or give only the reward that most customers take.");
        }
        return new ReplayRules(
                logging,
                timeline.cards().isEmpty() ? 0 : knownFrom(logging, timeline),
                requireNonNullElse(options.rules().carryOver(), stamps.logged().unit() == Unit.POINTS),
                false,
                hasMenu ? menu.stream().map(points -> points / menu.get(0)).toList() : List.of(1.0),
                visits.expired.isEmpty() || !stamps.earnings().logged() ? expiry.orElse(null) : null);
    }

    private ProgramSummary.ThresholdSource source(Program current) {
        return options.stated() != null
                ? ProgramSummary.ThresholdSource.STATED
                : current.hasCard() ? ProgramSummary.ThresholdSource.INFERRED : ProgramSummary.ThresholdSource.NONE;
    }

    /** Where a stamp is many points, a user may give the reward's price in points. */
    private int inStamps(int stated) {
        int seen = checks.thresholdSeen();
        return options.schedule() == null
                        && stamps.logged().menu().isListed()
                        && stated == Math.round(seen * stamps.logged().pointsPerUnit())
                ? seen
                : stated;
    }

    private Program inferred() {
        if (!stamps.marksRewardsBeforeTrial()) {
            return stamps.marksRewards() ? Program.NONE : controlOfTrial();
        }
        checks.change().ifPresent(change -> {
            throw InputException.bad(
                    "the log",
                    null,
                    checks.changeSeen(),
                    "Give the dates with `schedule`, as in 2024-01-01=" + Words.plain(change.earlier()) + ",2024-09-01="
                            + Words.plain(change.later()) + "." + CardChecks.OR_A_TRIAL);
        });
        int seen = checks.thresholdSeen();
        if (stamps.logged().menu().isListed()) {
            return new Program(seen);
        }
        if (stamps.logged().unit() == Unit.POINTS) {
            throw InputException.bad(
                    "threshold",
                    null,
                    "is missing: the log marks rewards, but not a fixed number of points that one costs",
                    "Give the points for a reward.");
        }
        if (seen == 0 || seen > call.limits().maxThreshold()) {
            doubts.raise(
                    Doubt.CARD_UNCLEAR,
                    "The log has " + Words.count(stamps.rewards().cardinality(), "reward")
                            + ", but they come after no regular number of visits, so this may not be a buy-N card."
                            + " If it is one, give its `threshold`, and with `pointsColumn` the column that counts a visit's stamps."
                            + " For points that go by the spend, give `threshold` and `pointsPerSpend`. If no program runs, set `eventColumn` to none.");
            return Program.NONE;
        }
        if (pattern.cards() < 4) {
            call.warn(
                    Warning.Code.IRREGULAR_REWARDS,
                    "The threshold of " + seen + " was inferred from only " + Words.count(pattern.cards(), "reward")
                            + ". Give `threshold` to be sure.");
        }
        return new Program(seen);
    }

    /** Where nothing else shows today's card, a trial does: half of its customers kept it. */
    private Program controlOfTrial() {
        List<Program> offered = offers.all().stream()
                .map(span -> span.offer().program())
                .distinct()
                .toList();
        return offered.size() < 2 || offered.contains(Program.NONE)
                ? Program.NONE
                : Collections.max(offered, Comparator.comparingInt(Program::threshold));
    }

    private RewardLogging logging(Timeline timeline) {
        RewardLogging stated = options.rewards();
        if (!stamps.marksRewards()) {
            return new UnloggedRewards(stamps, options, call).logging(timeline);
        }
        if (stated != null && stated != RewardLogging.LOGGED) {
            call.warn(
                    Warning.Code.IRREGULAR_REWARDS,
                    "The log marks rewards, but `rewards` is " + Words.label(stated)
                            + ", so the marks were not used to reset cards.");
        }
        return requireNonNullElse(stated, RewardLogging.LOGGED);
    }

    private int knownFrom(RewardLogging logging, Timeline timeline) {
        Schedule schedule = options.schedule();
        if (schedule != null && schedule.changes().get(0).from().toEpochDay() >= visits.firstDay - LAUNCH_SLACK_DAYS) {
            return 0;
        }
        if (logging == RewardLogging.LOGGED && stamps.marksRewards()) {
            return LateStart.fromRewards(stamps, timeline, call.work());
        }
        return schedule == null ? 0 : LateStart.fromWaits(visits);
    }

    private List<ProgramSummary.Raise> raises(CardReplay cards) {
        List<ProgramSummary.Raise> raises = new ArrayList<>();
        Program before = Program.NONE;
        for (Schedule.Change change : options.schedule() == null
                ? List.<Schedule.Change>of()
                : options.schedule().changes()) {
            if (change.program().isLongerThan(before)) {
                Devaluation loss = new Devaluation(0, 0);
                for (Map.Entry<Integer, Long> holders :
                        cards.holders(visits.periodOf(change.from())).entrySet()) {
                    loss = loss.plus(holders.getValue().doubleValue(), holders.getKey(), before, change.program());
                }
                raises.add(new ProgramSummary.Raise(
                        change.from(), before.threshold(), change.program().threshold(), (int) loss.customers(), (long)
                                loss.points()));
                call.warn(
                        Warning.Code.PAST_RAISE,
                        raises.get(raises.size() - 1).sentence(LocalDate.ofEpochDay(visits.firstDay)));
            }
            before = change.program();
        }
        return raises;
    }
}
