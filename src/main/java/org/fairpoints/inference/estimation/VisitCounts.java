package org.fairpoints.inference.estimation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.inference.likelihood.CardStates;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.program.ledger.Ledger;

/**
 * How many of a group's repeat visits were made in each state.
 *
 * @param afterReward those among them that were the first after a reward
 * @param newness their summed share of an offer's novelty
 * @param nearReward the customers who came at least once within two typical visits of a reward
 * @param returning the customers who came more than once
 */
record VisitCounts(int[] byState, int[] afterReward, double[] newness, int nearReward, int returning) {
    static VisitCounts of(FitContext context, int[] customers) {
        return context
                .work()
                .mapSlices(
                        customers.length,
                        slice -> ofSome(context, Arrays.copyOfRange(customers, slice.from(), slice.to())))
                .stream()
                .reduce(VisitCounts::plus)
                .orElseThrow();
    }

    private VisitCounts plus(VisitCounts more) {
        return new VisitCounts(
                sum(byState, more.byState),
                sum(afterReward, more.afterReward),
                MathArrays.ebeAdd(newness, more.newness),
                nearReward + more.nearReward,
                returning + more.returning);
    }

    private static int[] sum(int[] some, int[] more) {
        return IntStream.range(0, some.length)
                .map(state -> some[state] + more[state])
                .toArray();
    }

    private static VisitCounts ofSome(FitContext context, int[] customers) {
        Ledger ledger = context.ledger();
        CardStates states = context.states();
        boolean[] near = new boolean[states.size()];
        states.onCards()
                .forEach(state -> near[state] = states.onCard(state).distance()
                        <= Math.min(
                                2,
                                Math.floor(context.scheme()
                                                .length(states.onCard(state).card())
                                        / 2)));
        int[] byState = new int[states.size()];
        int[] afterReward = new int[states.size()];
        double[] newness = new double[states.size()];
        int nearReward = 0;
        int returning = 0;
        for (int customer : customers) {
            boolean cameNear = false;
            for (int visit = ledger.start()[customer] + 1; visit < ledger.start()[customer + 1]; visit++) {
                int state = context.stateBefore(customer, visit);
                byState[state]++;
                cameNear |= near[state];
                afterReward[state] += ledger.rewards().get(visit - 1) ? 1 : 0;
                newness[state] += context.trials().newness(customer, ledger.period()[visit]);
            }
            nearReward += cameNear ? 1 : 0;
            returning += ledger.start()[customer + 1] - ledger.start()[customer] > 1 ? 1 : 0;
        }
        return new VisitCounts(byState, afterReward, newness, nearReward, returning);
    }

    int total() {
        return Arrays.stream(byState).sum();
    }

    boolean seesPause() {
        return Arrays.stream(afterReward).sum() > 0;
    }
}
