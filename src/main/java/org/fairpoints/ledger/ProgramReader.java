package org.fairpoints.ledger;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.fairpoints.model.Devaluation;
import org.fairpoints.model.Period;
import org.fairpoints.model.Program;
import org.fairpoints.offers.Offers;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.fairpoints.visits.VisitLog;
import org.fairpoints.visits.Visits;

/** Settles which card ran and how its rewards were logged. */
final class ProgramReader {
    /** A log whose first sale comes this soon after the launch has missed nothing. */
    private static final int LAUNCH_SLACK_DAYS = 7;

    private final VisitLog log;
    private final Offers offers;
    private final Visits visits;
    private final Stamps stamps;
    private final ProgramOptions options;
    private final Period period;
    private final Call call;
    private final RewardPattern pattern;
    private final CardChecks checks;
    private final Doubts doubts;

    ProgramReader(VisitLog log, ProgramOptions options, Offers offers, Call call) {
        this.log = log;
        this.offers = offers;
        this.visits = log.visits();
        this.options = options;
        this.period = log.data().period();
        this.call = call;
        this.stamps = new Stamps(visits, options.stated(), options.rewards(), offers, call);
        this.pattern = stamps.pattern();
        this.doubts = new Doubts(Set.of(), call);
        this.checks = new CardChecks(visits, stamps, pattern, options, period, doubts, call);
    }

    Ledger ledger() {
        Schedule schedule = options.schedule();
        Program current = options.stated() != null ? new Program(inStamps(options.stated())) : inferred();
        Program[] programs = schedule != null
                ? schedule.byPeriod(period, visits.firstPeriod, visits.periods)
                : Stream.generate(() -> current).limit(visits.periods).toArray(Program[]::new);
        Timeline timeline = new Timeline(programs, offers);
        boolean noCard = timeline.cards().isEmpty();
        if (!noCard || stamps.marksRewards()) {
            checks.checkOneStampAVisit();
        }

        if (noCard) {
            if (options.rewards() != null && options.stated() == null) {
                throw InputException.bad(
                        "rewards",
                        options.rewards(),
                        "says that a card runs, but the log does not show its threshold",
                        "Give `threshold` or `schedule` too.");
            }
            ProgramSummary none =
                    new ProgramSummary(current.orNull(), source(current), schedule, null, 0, null, List.of());
            return ledger(none, new short[visits.size()], new BitSet(), timeline);
        }
        RewardLogging logging = logging(timeline);
        int knownFrom = knownFrom(logging, timeline);
        CardReplay cards = replay(timeline, logging, knownFrom);
        if (logging == RewardLogging.LOGGED) {
            new OfferChecks(visits, stamps, cards).requireRewardsAsOffered();
            checks.checkRewards(cards, current.threshold());
        }
        LocalDate knownDate = knownFrom == 0 ? null : period.start(visits.firstPeriod + knownFrom);
        if (knownDate != null) {
            call.warn(
                    Warning.Code.STARTS_MID_PROGRAM,
                    "The log starts mid-program. The balance of a customer first seen before " + knownDate
                            + " is unknown until a logged reward or a balance column gives it.");
        }

        ProgramSummary program = new ProgramSummary(
                current.orNull(), source(current), schedule, logging, stamps.rewardCount(), knownDate, raises(cards));
        return ledger(program, cards.balance, cards.rewardVisits, cards.timeline);
    }

    private Ledger ledger(ProgramSummary program, short[] balances, BitSet rewards, Timeline timeline) {
        return new Ledger(
                log.data(),
                program,
                log.segments(),
                log.customers(),
                visits.start,
                visits.period,
                visits.spend,
                balances,
                rewards,
                timeline,
                doubts.all());
    }

    /** Spare stamps are taken to carry over if that explains most of the rewards that otherwise come early. */
    private CardReplay replay(Timeline timeline, RewardLogging logging, int knownFrom) {
        CardReplay cards = new CardReplay(visits, stamps, timeline, logging, knownFrom, false);
        if (cards.early == 0) {
            return cards;
        }
        CardReplay carried = new CardReplay(visits, stamps, timeline, logging, knownFrom, true);
        return 2 * carried.early < cards.early && carried.late <= 2 * cards.late + cards.early / 2 ? carried : cards;
    }

    private ProgramSummary.ThresholdSource source(Program current) {
        return options.stated() != null
                ? ProgramSummary.ThresholdSource.STATED
                : current.hasCard() ? ProgramSummary.ThresholdSource.INFERRED : ProgramSummary.ThresholdSource.NONE;
    }

    /** Where a stamp is many points, a user may give the reward's price in points. */
    private int inStamps(int stated) {
        return options.schedule() == null
                        && stamps.statedCost() > 0
                        && stated == Math.round(stamps.statedCost() * stamps.pointsPerStamp())
                ? stamps.statedCost()
                : stated;
    }

    private Program inferred() {
        if (!stamps.marksRewardsBeforeTrial()) {
            return stamps.marksRewards() ? Program.NONE : controlOfTrial();
        }
        if (pattern.changed()) {
            throw InputException.bad(
                    "the log",
                    null,
                    checks.changeSeen(),
                    "Give the dates with `schedule`, as in 2024-01-01=" + pattern.earlier() + ",2024-09-01="
                            + pattern.later() + "." + CardChecks.OR_A_TRIAL);
        }
        if (stamps.statedCost() > 0) {
            return new Program(stamps.statedCost());
        }
        if (!pattern.regular() || pattern.threshold() > call.limits().maxThreshold()) {
            doubts.raise(
                    Doubt.CARD_UNCLEAR,
                    "The log has " + Words.count(stamps.rewardCount(), "reward")
                            + ", but they come after no regular number of visits, so this may not be a buy-N card."
                            + " If it is one, give its `threshold`, and with `pointsColumn` the column that counts a visit's stamps. If not, set `eventColumn` to none.");
            return Program.NONE;
        }
        if (pattern.cards() < 4) {
            call.warn(
                    Warning.Code.IRREGULAR_REWARDS,
                    "The threshold of " + pattern.threshold() + " was inferred from only "
                            + Words.count(pattern.cards(), "reward") + ". Give `threshold` to be sure.");
        }
        return new Program(pattern.threshold());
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
        if (stamps.marksRewards()) {
            if (stated != null && stated != RewardLogging.LOGGED) {
                call.warn(
                        Warning.Code.IRREGULAR_REWARDS,
                        "The log marks rewards, but `rewards` is " + Words.label(stated)
                                + ", so the marks were not used to reset cards.");
            }
            return requireNonNullElse(stated, RewardLogging.LOGGED);
        }
        CardReplay endless = new CardReplay(visits, stamps, timeline, RewardLogging.LOGGED, 0, false);
        int longer = 0;
        int shorter = 0;
        int passed = 0;
        for (int customer = 0; customer < visits.customers(); customer++) {
            for (int visit = visits.start[customer] + 1; visit + 1 < visits.start[customer + 1]; visit++) {
                if (endless.balance[visit] > 0
                        && endless.balance[visit]
                                == timeline.at(customer, visits.period[visit]).threshold()) {
                    int change = visits.period[visit + 1] - 2 * visits.period[visit] + visits.period[visit - 1];
                    longer += change > 0 ? 1 : 0;
                    shorter += change < 0 ? 1 : 0;
                    passed++;
                }
            }
        }
        if (stated == RewardLogging.LOGGED && passed > 10) {
            throw InputException.bad(
                    "rewards",
                    stated,
                    "does not fit: " + Words.count(passed, "customer")
                            + " came back on a full card, and no row marks a reward",
                    "Set `eventColumn` or `rewardEvents`, or set `rewards` to next-visit or unlogged.");
        }
        // The wait after the last stamp is normally as short as the one before it. If the reward is not logged, it is
        // two
        // waits in one, and is the longer of the pair three times in four. Odds of 1.7 lie midway between those 3 to 1
        // and even odds, on a log scale, and 3.3 standard errors keep chance to about 1 in 2,000.
        boolean hidesReward = longer > 1.7 * shorter && longer - shorter > 3.3 * Math.sqrt(longer + shorter);
        if (passed > 0 && (stated == null || options.schedule() == null)) {
            call.warn(
                    Warning.Code.REWARDS_ASSUMED,
                    "No row marks a reward. "
                            + (stated != null
                                    ? ""
                                    : hidesReward
                                            ? "The wait after a full card is about twice as long as others, so the log was read as paid visits only; `rewards` changes that. "
                                            : "The visit after a full card was taken for the reward; `rewards` changes that. ")
                            + "Cards are counted from each customer's first visit here, so if the card is older than the log, give its launch date in `schedule`.");
        }
        if (stated == RewardLogging.NEXT_VISIT && hidesReward) {
            call.warn(
                    Warning.Code.IRREGULAR_REWARDS,
                    "The wait after a full card is about twice as long as others, as when a log has paid visits only. Check whether `rewards` should be unlogged.");
        }
        return requireNonNullElse(stated, hidesReward ? RewardLogging.UNLOGGED : RewardLogging.NEXT_VISIT);
    }

    private int knownFrom(RewardLogging logging, Timeline timeline) {
        Schedule schedule = options.schedule();
        boolean launchSeen = schedule != null
                && schedule.changes().get(0).from().toEpochDay() >= visits.firstDay - LAUNCH_SLACK_DAYS;
        if (launchSeen) {
            return 0;
        }
        if (logging == RewardLogging.LOGGED && stamps.marksRewards()) {
            return LateStart.fromRewards(visits, stamps, timeline);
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
                int at = period.of((int) change.from().toEpochDay()) - visits.firstPeriod;
                Devaluation loss = Devaluation.of(cards.holders(at), before, change.program());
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
