package org.fairpoints.program.points;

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
        if (holdsBalanceBefore()) {
            shiftBalances();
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

    private boolean holdsBalanceBefore() {
        if (rewards.isEmpty()) {
            return Mode.of(IntStream.range(0, visits.customers())
                                    .mapToDouble(customer -> balances[visits.start[customer]]))
                            .value()
                    == 0;
        }
        return Mode.of(visits.later()
                                .filter(rewards::get)
                                .mapToDouble(visit -> Math.signum(balances[visit] - balances[visit - 1])))
                        .value()
                > 0;
    }

    private void shiftBalances() {
        double full = Mode.of(visits.later()
                        .filter(visit -> balances[visit] < balances[visit - 1])
                        .mapToDouble(visit -> balances[visit - 1]))
                .value();
        for (int customer = 0; customer < visits.customers(); customer++) {
            int last = visits.start[customer + 1] - 1;
            float before = balances[last];
            System.arraycopy(
                    balances,
                    visits.start[customer] + 1,
                    balances,
                    visits.start[customer],
                    last - visits.start[customer]);
            balances[last] = rewards.get(last) || (rewards.isEmpty() && before >= full) ? 0 : before + 1;
        }
    }
}
