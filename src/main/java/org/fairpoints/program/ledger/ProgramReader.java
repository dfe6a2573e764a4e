package org.fairpoints.program.ledger;

import static java.util.Objects.requireNonNullElse;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairpoints.input.visits.DataSummary;
import org.fairpoints.input.visits.Giveaways;
import org.fairpoints.input.visits.VisitLog;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Expiry;
import org.fairpoints.model.Program;
import org.fairpoints.model.Redemption;
import org.fairpoints.model.Scheme;
import org.fairpoints.model.Unit;
import org.fairpoints.program.points.EarningSpan;
import org.fairpoints.program.points.ExpiryInference;
import org.fairpoints.program.points.LoggedEarning;
import org.fairpoints.program.points.LoggedPoints;
import org.fairpoints.program.points.PointsReader;
import org.fairpoints.program.replay.CardLog;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.replay.RewardVisit;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.program.rules.ProgramOptions;
import org.fairpoints.program.rules.RewardLogging;
import org.fairpoints.program.rules.Schedule;
import org.fairpoints.program.rules.StatedMoney;
import org.fairpoints.program.search.Conclusion;
import org.fairpoints.program.search.GivenRules;
import org.fairpoints.program.search.ProgramFinder;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Require;
import org.fairpoints.support.Words;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** Reads a log's program: what its columns say, then what a search makes of its rewards, then where the two do not fit. */
public record ProgramReader(
        VisitLog log, ProgramOptions options, StatedMoney money, Offers offers, Limits limits, Work work) {
    private static final int FEWEST_EXPIRIES = 3;

    /** More customers than this on a full card, and no marked reward, cannot be a till's slips. */
    private static final int MOST_UNMARKED = 10;

    public Ledger ledger() {
        Visits visits = log.visits();
        Conclusion asListed = conclusion();
        DeliveryCheck.Found delivered = DeliveryCheck.of(asListed.cards(), work);
        Conclusion found = delivered.offers().equals(offers)
                ? asListed
                : new ProgramReader(log, options, money, delivered.offers(), limits, work).conclusion();
        Replay cards = found.cards();
        requireConsistent(cards);
        Schedule schedule = cards.rules.schedule();
        boolean datesInferred = options.schedule() == null
                && cards.rules.threshold() > 0
                && !schedule.equals(Schedule.throughout(schedule.latest(), visits.dateOf(0)));
        Optional<Expiry> expiry = Optional.ofNullable(cards.rules.expiry()).or(() -> knownExpiry(cards.log.earning()));
        BitSet rewards = cards.rewards();
        RewardValues values = RewardValues.of(cards, rewards);
        SchemeReader reader = new SchemeReader(cards, rewards, values, expiry, options.rules());
        Scheme scheme = reader.scheme();
        Program current = schedule.latest();
        requireWithinLimits(current, scheme);
        if (cards.timeline.trial().isPresent()) {
            new TrialDatesCheck(asListed.cards(), log, limits, work).require(cards);
            new TrialTermsCheck(cards).refusal().ifPresent(refusal -> {
                throw refusal;
            });
        }
        boolean hasCard = !cards.timeline.cards().isEmpty();
        Sources sources = Sources.of(
                found, options, money, scheme, values, datesInferred, log.data().price() != null);
        ProgramSummary program = new ProgramSummary(
                current.orNull(),
                scheme.unit(),
                options.stated() != null
                        ? ProgramSummary.ThresholdSource.STATED
                        : cards.rules.threshold() > 0
                                ? ProgramSummary.ThresholdSource.INFERRED
                                : ProgramSummary.ThresholdSource.NONE,
                options.schedule() != null || datesInferred ? schedule : null,
                hasCard ? cards.rules.logging() : null,
                !hasCard
                        ? 0
                        : cards.rules.promotions()
                                ? rewards.cardinality()
                                : cards.rules.marks().count(),
                cards.rules.knownFrom() == 0 || !hasCard ? null : visits.dateOf(cards.rules.knownFrom()),
                PastRaises.of(cards),
                hasCard ? reader.rules(scheme) : null,
                cards.log.points().otherScheme(),
                sources);
        DataSummary data = log.withRewardRows(values.negativeRows());
        return new Ledger(
                values.price() == null ? data : data.withPrice(values.price()),
                program,
                log.segments(),
                log.locations(),
                log.customers(),
                visits.start,
                visits.period,
                visits.spend,
                unpriced(rewards),
                values,
                shareThatPay(cards, rewards),
                cards.log.points().otherScheme() == null ? null : PointsTotals.of(visits),
                cards.balances(),
                scheme,
                cards.log.points().pointsPerUnit() > 0 ? cards.log.points().pointsPerUnit() : 1,
                reader.earned(),
                rewards,
                cards.visitsWith(due -> due.kind() == RewardVisit.Kind.HIDDEN),
                cards.timeline,
                delivered.deliveries(),
                Stream.concat(
                                notes(cards, datesInferred, expiry),
                                new ProgramChecks(found, options, values, scheme).all().stream())
                        .toList());
    }

    private BitSet unpriced(BitSet rewards) {
        BitSet unpriced = log.visits().marked(Visits.PAID);
        unpriced.andNot(log.visits().marked(Visits.PRICED));
        unpriced.andNot(log.visits().marked(Visits.FREE));
        unpriced.andNot(rewards);
        return unpriced;
    }

    /** Where a card's rewards are only counted, the visits at zero may be those very rewards. */
    private double shareThatPay(Replay cards, BitSet rewards) {
        Visits visits = log.visits();
        if (log.data().price() == null
                || (cards.rules.logging() != RewardLogging.LOGGED
                        && !cards.timeline.cards().isEmpty())) {
            return 1;
        }
        BitSet free = visits.marked(Visits.FREE);
        free.andNot(visits.marked(Visits.PAID));
        free.andNot(rewards);
        return Math.max(1, visits.size() - rewards.cardinality() - free.cardinality())
                / Math.max(1.0, visits.size() - rewards.cardinality());
    }

    private Conclusion conclusion() {
        return new PointsReader(log.visits(), options, offers, limits)
                .readings().stream().map(this::search).reduce(Conclusion::or).orElseThrow();
    }

    private Conclusion search(LoggedPoints points) {
        Visits visits = log.visits();
        LoggedEarning earning = LoggedEarning.of(visits, points, offers);
        boolean asLogged = earning.exists() && !options.statesEarning();
        Integer known = knownThreshold(points);
        // Any threshold serves to hold the place of one that is still to be found.
        Program card = new Program(requireNonNullElse(known, 1));
        Schedule dates = options.schedule() != null
                ? null
                : EarningSpan.schedule(visits, points.earned(), card, offers.firstPeriod(), options.stated() == null)
                        .orElse(null);
        Schedule schedule = requireNonNullElse(
                options.schedule(), requireNonNullElse(dates, Schedule.throughout(card, visits.dateOf(0))));

        Redemption redemption = options.rules().redemption();
        CardLog cards = new CardLog(
                visits,
                points,
                earning,
                offers,
                menu(points),
                asLogged ? new float[0] : Giveaways.discounts(visits),
                redemption != null && redemption != Redemption.OWN_VISIT);
        return new ProgramFinder(GivenRules.of(cards, options, schedule, known == null, knownExpiry(earning)), work)
                .find();
    }

    /** As stated, or as the log's rows of expired points show it. */
    private Optional<Expiry> knownExpiry(LoggedEarning earning) {
        return options.rules()
                .expiryOr(
                        earning.exists() && !options.statesEarning()
                                ? ExpiryInference.of(log.visits())
                                : Optional.empty());
    }

    /** As stated, or as the log's spends show it. Where a stamp is many points, a user may give the reward's price in points. */
    private @Nullable Integer knownThreshold(LoggedPoints points) {
        Integer stated = options.stated();
        boolean asSpent = stated == null
                || (options.schedule() == null && stated == Math.round(points.price() * points.pointsPerUnit()));
        return asSpent && points.price() > 0 ? Integer.valueOf(points.price()) : stated;
    }

    /** Under a change of the threshold, several prices are those of one reward at different times. */
    private List<Double> menu(LoggedPoints points) {
        List<Double> prices = requireNonNullElse(
                options.rules().menu(),
                points.menu().change() == null ? points.menu().points() : List.of());
        return prices.size() < 2
                ? List.of(1.0)
                : prices.stream().map(price -> price / prices.get(0)).toList();
    }

    private Stream<ProgramFinding> notes(Replay cards, boolean datesInferred, Optional<Expiry> expiry) {
        Visits visits = log.visits();
        Stream.Builder<ProgramFinding> notes = Stream.builder();
        if (datesInferred) {
            notes.add(new ProgramFinding.DatesInferred(cards.rules.schedule()));
        }
        if (expiry.isEmpty()
                && options.rules().expiryDays() == null
                && cards.rules.earning() == null
                && visits.expired.size() >= FEWEST_EXPIRIES) {
            notes.add(new ProgramFinding.ExpiryWithoutRule(visits.expired.size()));
        }
        boolean unexplained =
                cards.rules.marks().isEmpty() && cards.log.points().otherScheme() == null && options.rewards() == null;
        int free = unexplained ? visits.count(Visits.FREE) : 0;
        if (free > 0) {
            notes.add(new ProgramFinding.ZeroAmounts(free));
        }
        return notes.build();
    }

    private void requireConsistent(Replay cards) {
        boolean hasCard = !cards.timeline.cards().isEmpty();
        if (!hasCard && options.rewards() != null && options.stated() == null) {
            throw InputException.bad(
                    "rewards",
                    options.rewards(),
                    "says that a card runs, but the log does not show its threshold",
                    "Give `threshold` or `schedule` too.");
        }
        if (!hasCard
                && options.stated() == null
                && cards.log.unit(cards.rules) == Unit.POINTS
                && !cards.rules.marks().isEmpty()) {
            throw InputException.bad(
                    "threshold",
                    null,
                    "is missing: the log marks rewards, but not a fixed number of points that one costs",
                    "Give the points for a reward.");
        }
        if (options.rewards() == RewardLogging.LOGGED
                && cards.rules.marks().isEmpty()
                && cards.count(RewardVisit.Kind.PASSED_UP) > MOST_UNMARKED) {
            throw InputException.bad(
                    "rewards",
                    options.rewards(),
                    "does not fit: " + Words.count(cards.count(RewardVisit.Kind.PASSED_UP), "customer")
                            + " came back on a full card, and no row marks a reward",
                    "Set `eventColumn` or `rewardEvents`, or set `rewards` to next-visit or unlogged.");
        }
        if (hasCard && cards.log.menu().size() > 1 && cards.rules.logging() != RewardLogging.LOGGED) {
            throw InputException.bad(
                    "menu",
                    null,
                    "has several rewards, but nothing in the log shows when one was taken",
                    "Export the redemptions too, or give only the reward that most customers take.");
        }
    }

    private void requireWithinLimits(Program current, Scheme scheme) {
        int highest = limits.maxThreshold(scheme.pointsPerVisit());
        if (options.schedule() != null || current.threshold() > highest) {
            options.requireWithin(highest);
            Require.between("threshold", current.threshold(), 0, highest);
        }
        offers.requireWithin(highest);
    }
}
