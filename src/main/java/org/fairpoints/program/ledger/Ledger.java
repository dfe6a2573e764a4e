package org.fairpoints.program.ledger;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.input.visits.CustomerIndex;
import org.fairpoints.input.visits.DataSummary;
import org.fairpoints.input.visits.Locations;
import org.fairpoints.input.visits.Segments;
import org.fairpoints.model.Redemption;
import org.fairpoints.model.Scheme;
import org.fairpoints.model.Wallet;
import org.fairpoints.program.replay.Balances;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.program.rules.Timeline;
import org.fairpoints.program.rules.Trial;
import org.jspecify.annotations.Nullable;

/**
 * Each customer's visits and the card's balance after each. Periods count from the log's first.
 *
 * @param start customer c has the visits from {@code start[c]} up to {@code start[c + 1]}
 * @param spend what each visit paid; empty where the log has no amounts
 * @param unpriced the paid visits whose amount is missing, unreadable or in another currency
 * @param shareThatPay of the visits that are no reward, those that were not rung up at zero
 * @param otherPoints null unless the log shows a scheme that has no threshold
 * @param tillPointsPerUnit how many of the log's points make one stamp or point of the program
 * @param earned what each visit earned, reward or not; empty for one stamp each
 * @param rewards the visits that were rewards, as logged or as counted
 * @param afterHiddenRewards the visits before which a reward was taken that the log leaves out
 * @param deliveries one for each trial of the timeline
 */
public record Ledger(
        DataSummary data,
        ProgramSummary program,
        Segments segments,
        Locations locations,
        CustomerIndex customerIndex,
        int[] start,
        int[] period,
        float[] spend,
        BitSet unpriced,
        RewardValues rewardValues,
        double shareThatPay,
        @Nullable PointsTotals otherPoints,
        Balances balances,
        Scheme scheme,
        double tillPointsPerUnit,
        float[] earned,
        BitSet rewards,
        BitSet afterHiddenRewards,
        Timeline timeline,
        List<Delivery> deliveries,

        List<ProgramFinding> findings) {
    /** A balance that the log does not give. */
    public static final int UNKNOWN = Balances.UNKNOWN;

    /** The customer's points as the log ends. Days count from that end, so all are at or below 0. */
    public Wallet wallet(int customer) {
        Wallet wallet = new Wallet(scheme.expiry());
        double held = balances.held(customer);
        // The oldest points are spent first, so those still held are the last that were earned.
        int visit = start[customer + 1];
        double counted = 0;
        while (counted < held && visit > start[customer]) {
            counted += earnedOn(--visit);
        }
        wallet.earn(Math.max(0, held - counted), daysToEnd(Math.min(visit, start[customer + 1] - 1)));
        for (; visit < start[customer + 1]; visit++) {
            wallet.earn(earnedOn(visit), daysToEnd(visit));
        }
        wallet.take(wallet.balance() - held);
        return wallet;
    }

    /** 0 for a reward that is a visit of its own. */
    public double earnedOn(int visit) {
        return rewards.get(visit) && scheme.redemption() == Redemption.OWN_VISIT
                ? 0
                : earned.length == 0 ? 1 : Math.max(0, earned[visit]);
    }

    /** The sales that a visit's reward gave up: as the log shows it, or else by what the cheapest reward is worth. */
    public double givenUpOn(int visit, double cheapest) {
        int goal = balances.goal(visit);
        return rewardValues.byRung().isEmpty()
                ? cheapest * scheme.rungs().get(goal).valueMultiple()
                : rewardValues
                        .byVisit()
                        .getOrDefault(visit, rewardValues.byRung().get(goal));
    }

    private double daysToEnd(int visit) {
        return (period[visit] - periods() + 1) * data.period().days();
    }

    public Set<Doubt> doubts() {
        return findings.stream().flatMap(finding -> finding.doubt().stream()).collect(Collectors.toUnmodifiableSet());
    }

    public int customers() {
        return start.length - 1;
    }

    public int periods() {
        return timeline.periods();
    }

    public LocalDate dateOf(int periodIndex) {
        return data.period().start(firstPeriod() + periodIndex);
    }

    /** It may lie outside the log. */
    public int periodOf(LocalDate date) {
        return data.period().of((int) date.toEpochDay()) - firstPeriod();
    }

    private int firstPeriod() {
        return data.period().of((int) data.firstDate().toEpochDay());
    }

    /** The index of the customer's first visit in or after a period, or the index after their last. */
    public int firstVisitFrom(int customer, int periodIndex) {
        int found = Arrays.binarySearch(period, start[customer], start[customer + 1], periodIndex);
        return found >= 0 ? found : -found - 1;
    }

    /** The customer's visits from one period up to but not including another. */
    public int visitsBetween(int customer, int from, int to) {
        return firstVisitFrom(customer, to) - firstVisitFrom(customer, from);
    }

    /** The customer's visits in a span, as far as the log goes. */
    public int visitsDuring(Offers.Span span) {
        return visitsBetween(span.customer(), span.firstPeriod(), span.endPeriod());
    }

    /** Those in as many periods before it. */
    public int visitsBefore(Offers.Span span) {
        return visitsBetween(
                span.customer(),
                2 * span.firstPeriod() - Math.max(span.firstPeriod(), Math.min(span.endPeriod(), periods())),
                span.firstPeriod());
    }

    public Delivery deliveryOf(Trial trial) {
        List<Trial> trials = timeline.trials();
        return deliveries.get(IntStream.range(0, trials.size())
                .filter(index -> trials.get(index).firstPeriod() == trial.firstPeriod())
                .findFirst()
                .orElseThrow());
    }
}
