package org.fairpoints.estimation;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.ledger.Ledger;
import org.fairpoints.ledger.RewardLogging;
import org.fairpoints.model.CardRules;
import org.fairpoints.model.Program;
import org.fairpoints.model.Rates;
import org.jspecify.annotations.Nullable;

/**
 * The model fitted to the log's first four fifths, forecasting the last fifth for the customers it has seen.
 *
 * @param error the forecast over the actual visits, less 1
 * @param liftBefore the lift that the first four fifths alone give; null where it is not estimated
 */
public record HoldOut(
        LocalDate from,
        int customers,
        long observedVisits,
        double predictedVisits,
        double error,
        @Nullable Double liftBefore) {
    private static final int FEWEST_VISITS = 20;

    /** Null if either part has too few visits to say anything. */
    static @Nullable HoldOut of(GroupFit whole) {
        FitContext context = whole.context;
        Ledger ledger = context.ledger();
        int cut = ledger.periods() * 4 / 5;
        Histories before = context.histories(whole.sample.customers, cut);
        long observed = IntStream.range(0, before.size())
                .mapToLong(index -> ledger.start()[before.customers[index] + 1] - 1 - before.lastVisit[index])
                .sum();
        if (before.visits() < FEWEST_VISITS || observed < FEWEST_VISITS) {
            return null;
        }
        GroupFit early =
                GroupFit.of(context, before, cut, whole.fitted(), whole.betas() == null ? null : context.betas(false));
        Likelihood likelihood = early.likelihood(before);
        CellRates rates = likelihood.rates(early.fitted().parameters());
        CustomerPosterior posterior = likelihood.posterior(rates);
        Map<Integer, double[]> known = new HashMap<>();
        double predicted = 0;
        for (int customer = 0; customer < before.size(); customer++) {
            posterior.compute(customer);
            int balance = ledger.balance()[before.lastVisit[customer]];
            int stage = ParameterLayout.stageAfter(
                    before.lastVisit[customer] - ledger.start()[before.customers[customer]] + 1);
            for (int index = 0; index < posterior.nodes; index++) {
                int node = posterior.node[index];
                double[] ahead = known.computeIfAbsent(
                        node * ParameterLayout.STAGES + stage, unused -> visitsAhead(early, rates, node, stage, cut));
                predicted += posterior.activeWeight[index]
                        * ahead[balance == Ledger.UNKNOWN ? ahead.length / 2 : Math.min(balance, ahead.length - 1)];
            }
        }
        Double lift = whole.betas() == null ? null : early.fitted().pull().lift(context.liftThreshold());
        return new HoldOut(ledger.dateOf(cut), before.size(), observed, predicted, predicted / observed - 1, lift);
    }

    /** By balance, the logged visits to expect from an active customer, with calendar and habit as at the cut. */
    private static double[] visitsAhead(GroupFit early, CellRates rates, int node, int stage, int cut) {
        FitContext context = early.context;
        context.work().checkpoint();
        Ledger ledger = context.ledger();
        ParameterLayout layout = context.layout();
        int block = context.calendar().blockOf(cut - 1);
        double[] chances = IntStream.range(0, layout.states())
                .mapToDouble(state -> Rates.toChance(rates.ownRate[node]
                        * FastMath.exp(layout.logFactor(
                                layout.cell(stage, block, state), early.fitted().parameters()))))
                .toArray();
        double[] ahead = new double[ledger.highestThreshold() + 1];
        for (int period = ledger.periods() - 1; period >= cut; period--) {
            Program program = ledger.programs()[period];
            CardRules card = program.rules();
            double afterReward = ahead[0];
            for (int balance = 0;
                    balance < ahead.length && context.calendar().openPeriods(period, period + 1) > 0;
                    balance++) {
                boolean logged = !card.isFull(balance) || ledger.program().rewards() != RewardLogging.UNLOGGED;
                int next = card.afterVisit(balance);
                double ifVisit = (logged ? 1 : 0) + (1 - rates.laterDropout) * (next == 0 ? afterReward : ahead[next]);
                ahead[balance] += chances[layout.stateOf(program, balance)] * (ifVisit - ahead[balance]);
            }
        }
        return ahead;
    }
}
