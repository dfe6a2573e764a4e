package org.fairpoints.program.points;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.support.Mode;

/** A column of balances, in the program's unit. Some shops log the balance before a visit, and some the balance after it. */
record LoggedBalances(Visits visits, float[] balances, BitSet rewards) {
    /** Makes each balance the one after its visit. */
    void alignToAfter() {
        if (!holdsBalanceBefore()) {
            return;
        }
        double full = Mode.of(visits.later()
                        .filter(visit -> balances[visit] < balances[visit - 1])
                        .mapToDouble(visit -> balances[visit - 1]))
                .value();
        for (int customer = 0; customer < visits.customers(); customer++) {
            int first = visits.start[customer];
            int last = visits.start[customer + 1] - 1;
            System.arraycopy(balances, first + 1, balances, first, last - first);
            // No row gives the balance after the last visit, so it is counted on.
            balances[last] =
                    rewards.get(last) || (rewards.isEmpty() && balances[last] >= full) ? 0 : balances[last] + 1;
        }
    }

    /** The same where the log also gives each visit's points. Nothing if the balances do not follow them, as a lifetime total does not. */
    float[] afterEachVisit(float[] earned, float[] spent) {
        IntToDoubleFunction change = visit -> earned[visit] - (spent.length == 0 ? 0 : spent[visit]);
        IntUnaryOperator fitting = back -> (int) visits.later()
                .filter(visit ->
                        Math.abs(balances[visit] - balances[visit - 1] - change.applyAsDouble(visit - back)) < 0.5)
                .count();
        boolean fallsAtRewards = visits.later().anyMatch(visit -> balances[visit] < balances[visit - 1]);
        if (fitting.applyAsInt(1) > fitting.applyAsInt(0)) {
            IntStream.range(0, visits.size()).forEach(visit -> balances[visit] += (float) change.applyAsDouble(visit));
        }
        return fallsAtRewards && 2L * fitting.applyAsInt(0) > visits.size() - visits.customers()
                ? balances
                : new float[0];
    }

    /** A balance before the visit is 0 on first visits, and is still rising on a reward's visit. */
    private boolean holdsBalanceBefore() {
        if (rewards.isEmpty()) {
            IntStream firstVisits = Arrays.stream(visits.start, 0, visits.customers());
            return Mode.of(firstVisits.mapToDouble(visit -> balances[visit])).value() == 0;
        }
        IntToDoubleFunction direction = visit -> Math.signum(balances[visit] - balances[visit - 1]);
        return Mode.of(visits.later().filter(rewards::get).mapToDouble(direction))
                        .value()
                > 0;
    }
}
