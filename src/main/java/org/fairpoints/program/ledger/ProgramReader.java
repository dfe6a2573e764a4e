package org.fairpoints.program.ledger;

import java.util.BitSet;
import org.fairpoints.input.visits.DataSummary;
import org.fairpoints.input.visits.VisitLog;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scheme;
import org.fairpoints.model.Unit;
import org.fairpoints.program.ledger.ProgramSummary.ThresholdSource;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.replay.RewardVisit;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.program.rules.ProgramOptions;
import org.fairpoints.program.rules.RewardLogging;
import org.fairpoints.program.rules.Rules;
import org.fairpoints.program.rules.StatedMoney;
import org.fairpoints.program.search.Conclusion;
import org.fairpoints.program.search.ProgramFinder;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Require;
import org.fairpoints.support.Words;
import org.fairpoints.support.Work;

/** Makes a log's ledger: finds its rules, allows for a trial that the till did not run as listed, and refuses what cannot be so. */
public record ProgramReader(
        VisitLog log, ProgramOptions options, StatedMoney money, Offers offers, Limits limits, Work work) {

    /** More customers than this on a full card, and no marked reward, cannot be a till's slips. */
    private static final int MOST_UNMARKED = 10;

    public Ledger ledger() {
        Visits visits = log.visits();
        Conclusion asListed = ProgramFinder.find(visits, options, offers, limits, work);
        DeliveryCheck.Found delivered = DeliveryCheck.of(asListed.cards(), work);
        Conclusion found = delivered.offers().equals(offers)
                ? asListed
                : ProgramFinder.find(visits, options, delivered.offers(), limits, work);
        Replay cards = found.cards();
        requireConsistent(cards);
        BitSet rewards = cards.rewards();
        RewardValues values = RewardValues.of(cards, rewards);
        SchemeReader reader = new SchemeReader(cards, rewards, values, options.rules());
        Scheme scheme = reader.scheme();
        requireWithinLimits(cards.rules.schedule().latest(), scheme);
        if (cards.timeline.trial().isPresent()) {
            new TrialDatesCheck(asListed.cards(), log, limits, work).require(cards);
            new TrialTermsCheck(cards).refusal().ifPresent(refusal -> {
                throw refusal;
            });
        }
        Sources sources = Sources.of(found, money, scheme, values, log.data().price() != null);
        DataSummary data = log.withRewardRows(values.negativeRows());
        return new Ledger(
                values.price() == null ? data : data.withPrice(values.price()),
                summary(found, reader, scheme, sources),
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
                new ProgramChecks(found, values, scheme).all());
    }

    private ProgramSummary summary(Conclusion found, SchemeReader reader, Scheme scheme, Sources sources) {
        Replay cards = found.cards();
        Rules rules = cards.rules;
        boolean hasCard = cards.hasCard();
        ThresholdSource unstated = rules.threshold() > 0 ? ThresholdSource.INFERRED : ThresholdSource.NONE;
        int rewardsLogged = rules.promotions()
                ? reader.rewards().cardinality()
                : rules.marks().count();
        return new ProgramSummary(
                rules.schedule().latest().orNull(),
                scheme.unit(),
                options.stated() != null ? ThresholdSource.STATED : unstated,
                options.schedule() != null || found.datesInferred() ? rules.schedule() : null,
                hasCard ? rules.logging() : null,
                hasCard ? rewardsLogged : 0,
                hasCard && rules.knownFrom() != 0 ? log.visits().dateOf(rules.knownFrom()) : null,
                PastRaises.of(cards),
                hasCard ? reader.rules(scheme) : null,
                cards.log.points().otherScheme(),
                sources);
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
        if (log.data().price() == null || (!cards.rules.rewardsLogged() && cards.hasCard())) {
            return 1;
        }
        BitSet free = visits.marked(Visits.FREE);
        free.andNot(visits.marked(Visits.PAID));
        free.andNot(rewards);
        return Math.max(1, visits.size() - rewards.cardinality() - free.cardinality())
                / Math.max(1.0, visits.size() - rewards.cardinality());
    }

    private void requireConsistent(Replay cards) {
        boolean hasCard = cards.hasCard();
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
        if (hasCard && cards.rules.menu().size() > 1 && !cards.rules.rewardsLogged()) {
            throw InputException.bad(
                    "menu",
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
