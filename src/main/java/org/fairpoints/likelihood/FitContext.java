package org.fairpoints.likelihood;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.fairpoints.ledger.Ledger;
import org.fairpoints.ledger.RewardLogging;
import org.fairpoints.ledger.Timeline;
import org.fairpoints.model.Program;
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
        CardStates states,
        Habit habit,
        ParameterLayout layout,
        Program mainCard,
        Work work) {
    public static FitContext of(Ledger ledger, Call call) {
        TradingCalendar calendar = new TradingCalendar(ledger, call);
        CardStates states =
                new CardStates(ledger.timeline().cards(), ledger.program().rewards() == RewardLogging.UNLOGGED);
        return new FitContext(
                ledger,
                calendar,
                states,
                new Habit(ledger),
                new ParameterLayout(calendar.blocks(), states.size()),
                mainCard(ledger),
                call.work());
    }

    /** Today's card, unless another has more than three times its visits. */
    private static Program mainCard(Ledger ledger) {
        List<Program> cards = ledger.timeline().cards();
        if (cards.size() < 2) {
            return cards.isEmpty() ? Program.NONE : cards.get(0);
        }
        long[] visits = new long[ledger.timeline().highestThreshold() + 1];
        for (int customer = 0; customer < ledger.customers(); customer++) {
            for (int visit = ledger.start()[customer]; visit < ledger.start()[customer + 1]; visit++) {
                visits[ledger.timeline().at(customer, ledger.period()[visit]).threshold()]++;
            }
        }
        Program today = ledger.program().current();
        return Collections.max(
                cards, Comparator.comparingLong(card -> visits[card.threshold()] * (card.equals(today) ? 3 : 1)));
    }

    /** The customers in an order that depends on their visits alone, so that names and row order cannot matter. */
    public int[] customersInFixedOrder() {
        long[] keys = new long[ledger.customers()];
        for (int customer = 0; customer < keys.length; customer++) {
            long hash = ledger.timeline().at(customer, ledger.periods() - 1).threshold();
            for (int visit = ledger.start()[customer]; visit < ledger.start()[customer + 1]; visit++) {
                // The multiplier is 2⁶⁴ over the golden ratio, the usual choice for spreading bits.
                hash = (hash + ((long) ledger.period()[visit] << 16) + ledger.balance()[visit] + 2)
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
        return states.of(ledger.timeline().at(customer, ledger.period()[visit]), ledger.balance()[visit - 1]);
    }

    /** Whether the customer is in either half of a trial that has two. */
    public boolean inTrial(int customer, int period) {
        Timeline timeline = ledger.timeline();
        return !timeline.offers().isEmpty()
                && timeline.offers().at(customer, period).isPresent()
                && timeline.trial().orElseThrow().hasControl();
    }

    /** The stamps that hold a customer, as the hazard of leaving counts them. An unknown balance counts as half a card. */
    public int stampsHeld(Program program, int balance) {
        if (!program.hasCard()) {
            return 0;
        }
        return balance == Ledger.UNKNOWN ? program.threshold() / 2 : Math.min(balance, mostStamps());
    }

    int mostStamps() {
        return 2 * mainCard.threshold();
    }
}
