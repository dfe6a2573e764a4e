package org.fairpoints.program.ledger;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fairpoints.input.visits.DataSummary;
import org.fairpoints.input.visits.VisitLog;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Expiry;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scheme;
import org.fairpoints.model.Unit;
import org.fairpoints.program.offers.Offers;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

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
        Program current = new CurrentThreshold(stamps, pattern, checks, options, offers, doubts, call).find();
        Optional<Schedule> seen = options.schedule() == null
                ? EarningSpan.schedule(stamps, current, options.stated() == null)
                : Optional.empty();
        if (seen.isEmpty()) {
            return ledger(current, source(current));
        }
        call.warn(
                Warning.Code.SCHEDULE_INFERRED,
                "For part of the log nobody earned anything, so the program's dates were read as "
                        + seen.get().text()
                        + ". If it ran then too, and the log just lacks its points, give its real dates as `schedule`.");
        return new ProgramReader(log, options.withSchedule(seen.get()), offers, call)
                .ledger(seen.get().latest(), source(current));
    }

    private Ledger ledger(Program current, ProgramSummary.ThresholdSource source) {
        Schedule schedule = options.schedule();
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
        if (mayHideExpiry()) {
            expiry = UnloggedExpiry.of(cards);
            cards = expiry.isEmpty()
                    ? cards
                    : new BestReplay(stamps, timeline, options, rules.expiring(expiry.get()), call.work()).find();
        }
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
                source,
                schedule,
                hasCard ? rules.logging() : null,
                hasCard ? stamps.rewards().cardinality() : 0,
                rules.knownFrom() == 0 ? null : visits.dateOf(rules.knownFrom()),
                PastRaises.of(schedule, cards, call),
                hasCard ? reader.rules(scheme, marked.promotions()) : null,
                stamps.logged().otherScheme());
        DataSummary data = log.withRewardRows(values.negativeRows(), call.work());
        if (!stamps.marksRewards()) {
            data.warnOfManyRefunds(call);
        }
        checks.checkRewardValue(values, scheme, current);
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

    private boolean mayHideExpiry() {
        return options.rules().expiryDays() == null
                && visits.expired.isEmpty()
                && stamps.logged().balanceAfter().length == 0;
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
}
