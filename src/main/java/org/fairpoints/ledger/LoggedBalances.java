package org.fairpoints.ledger;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.fairpoints.visits.Visits;

/** A column of balances, in stamps. Some shops log the balance before a visit, and some the balance after it. */
record LoggedBalances(Visits visits, float[] balances, BitSet rewards) {
    /** Makes each balance the one after its visit. */
    void alignToAfter() {
        if (holdsBalanceBefore()) {
            shiftBalances();
        }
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
