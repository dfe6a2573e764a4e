package org.fairpoints.inference.likelihood;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.fairpoints.model.Expiry;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scheme;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.RewardLogging;
import org.fairpoints.program.rules.Timeline;
import org.fairpoints.support.Call;
import org.fairpoints.support.Work;

/**
 * What all fits of one log share.
 *
 * @param mainCard the card on which the pull's shape is measured; none if the log has no card
 */
public record FitContext(
        Ledger ledger,
        TradingCalendar calendar,
        TrialWeeks trials,
        CardStates states,
        Habit habit,
        ParameterLayout layout,
        Program mainCard,
        Work work) {

    /** Another card replaces today's as the main one if it has more than so many times its visits. */
    private static final int PREFER_TODAY = 3;

    public static FitContext of(Ledger ledger, Call call) {
        TradingCalendar calendar = new TradingCalendar(ledger, call);
        Program mainCard = mainCard(ledger);
        CardStates states = new CardStates(
                ledger.timeline().cards(),
                mainCard,
                ledger.scheme(),
                ledger.program().rewards() == RewardLogging.UNLOGGED);
        TrialWeeks trials = new TrialWeeks(ledger, calendar);
        return new FitContext(
                ledger,
                calendar,
                trials,
                states,
                new Habit(ledger),
                new ParameterLayout(calendar.blocks(), states.size(), trials.count()),
                mainCard,
                call.work());
    }

    /** Today's card, unless another has far more visits. */
    private static Program mainCard(Ledger ledger) {
        List<Program> cards = ledger.timeline().cards();
        if (cards.size() < 2) {
            return cards.isEmpty() ? Program.NONE : cards.get(0);
        }
        long[] visits = new long[cards.size() + 1];
        for (int customer = 0; customer < ledger.customers(); customer++) {
            for (int visit = ledger.start()[customer]; visit < ledger.start()[customer + 1]; visit++) {
                visits[cards.indexOf(ledger.timeline().standsFor(customer, ledger.period()[visit])) + 1]++;
            }
        }
        Program today = ledger.program().current();
        return Collections.max(
                cards,
                Comparator.comparingLong(
                        card -> visits[cards.indexOf(card) + 1] * (card.equals(today) ? PREFER_TODAY : 1)));
    }

    /** The customers in an order that depends on their visits alone, so that names and row order cannot matter. */
    public int[] customersInFixedOrder() {
        long[] keys = new long[ledger.customers()];
        for (int customer = 0; customer < keys.length; customer++) {
            long hash = inVisits(
                    ledger.timeline().standsFor(customer, ledger.periods() - 1).threshold(), 0);
            for (int visit = ledger.start()[customer]; visit < ledger.start()[customer + 1]; visit++) {
                // The multiplier is 2⁶⁴ over the golden ratio, the usual choice for spreading bits.
                int balance = ledger.balances().after(visit);
                hash = (hash
                                + ((long) ledger.period()[visit] << 16)
                                + (balance == Ledger.UNKNOWN ? balance : inVisits(balance, 0))
                                + 2)
                        * 0x9E3779B97F4A7C15L;
                hash ^= hash >>> 29;
            }
            keys[customer] = hash << 28 | customer;
        }
        Arrays.sort(keys);
        return Arrays.stream(keys)
                .mapToInt(key -> (int) (key & ((1 << 28) - 1)))
                .toArray();
    }

    /** The state in which a customer waited for a visit other than their first. */
    public int stateBefore(int customer, int visit) {
        return stateAfter(customer, visit - 1, ledger.period()[visit]);
    }

    /** The state of a customer whose last visit was this one, in a later period. */
    int stateAfter(int customer, int visit, int period) {
        return states.of(
                ledger.timeline().standsFor(customer, period),
                balanceAfter(customer, visit, period),
                ledger.balances().goal(visit));
    }

    /** On the card that theirs stands for: under double stamps, those that they hold are worth half as many visits. */
    int balanceAfter(int customer, int visit, int period) {
        int balance = ledger.balances().after(visit);
        if (balance <= 0 || period >= expiresAt(visit)) {
            return Math.min(0, balance);
        }
        Timeline timeline = ledger.timeline();
        int held = timeline.offers().isFaster(period)
                ? timeline.at(customer, period).threshold()
                : 0;
        return held == 0
                ? balance
                : (int) ((long) balance * timeline.standsFor(customer, period).threshold() / held);
    }

    /** The first period in which the balance after a visit has been lost by staying away; past the log if never. */
    int expiresAt(int visit) {
        Integer days = scheme().expiryDays();
        return days == null || scheme().expiryFrom() == Expiry.From.EARNING
                ? Integer.MAX_VALUE
                : ledger.period()[visit] + ledger.data().period().periodsFor(days) + 1;
    }

    /** The direction in which the logarithm of the rate rises by so much in every state of a program. */
    public double[] levelOf(Program program, double rise) {
        double[] direction = new double[layout.size()];
        states.of(program).forEach(state -> direction[layout.state(state)] = rise);
        return direction;
    }

    public Scheme scheme() {
        return ledger.scheme();
    }

    /** The main card's threshold in typical visits, as a whole number; 0 if there is no card. */
    public int mainLength() {
        return mainCard.hasCard() ? (int) Math.max(1, Math.round(scheme().length(mainCard))) : 0;
    }

    /** A balance in typical visits. Toward a dearer reward of the menu it counts for as much less. */
    public int inVisits(double balance, int goal) {
        return (int) Math.round(balance
                / scheme().pointsPerVisit()
                / (goal == 0 ? 1 : scheme().menu().get(goal) / scheme().menu().get(0)));
    }

    /** The stamps that hold a customer, as the hazard of leaving counts them. An unknown balance counts as half a card. */
    public int stampsHeld(Program program, int balance, int goal) {
        if (!program.hasCard()) {
            return 0;
        }
        return Math.min(
                mostStamps(),
                balance == Ledger.UNKNOWN ? inVisits(program.threshold(), 0) / 2 : inVisits(balance, goal));
    }

    int mostStamps() {
        return 2 * mainLength();
    }
}
