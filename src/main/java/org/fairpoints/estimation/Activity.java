package org.fairpoints.estimation;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.ledger.Ledger;
import org.fairpoints.ledger.RewardLogging;
import org.fairpoints.model.Economics;
import org.fairpoints.model.ValueCurve;

/**
 * Who is still a customer when the log ends.
 *
 * @param active the expected number who have not left
 * @param equivalent how many customers of the fitted population would make the repeat visits that the log's last
 *     quarter shows. Money is scaled by this number, so that it rests on trade that was seen.
 * @param holders the active customers by balance, where it is known
 */
public record Activity(double active, double equivalent, double[] holders) {
    private static final int CHUNK = 4096;

    static Activity of(GroupFit fit) {
        Likelihood likelihood = fit.likelihood(fit.sample);
        CellRates rates = likelihood.rates(fit.fitted().parameters());
        int balances = fit.context.ledger().highestThreshold() + 1;
        Activity sum = fit
                .context
                .work()
                .map(
                        (fit.sample.size() + CHUNK - 1) / CHUNK,
                        chunk -> ofChunk(fit, likelihood.posterior(rates), rates, chunk * CHUNK, balances))
                .stream()
                .reduce(new Activity(0, 0, new double[balances]), Activity::plus);
        return new Activity(
                sum.active * fit.sampleWeight(), equivalent(fit), MathArrays.scale(fit.sampleWeight(), sum.holders));
    }

    private static double equivalent(GroupFit fit) {
        Ledger ledger = fit.context.ledger();
        TradingCalendar calendar = fit.context.calendar();
        int from =
                ledger.periods() - Math.max(1, Math.min(ledger.data().period().periodsFor(91), ledger.periods() / 3));
        // Half a visit keeps a segment that has gone quiet in the scenario.
        double seen = 0.5;
        for (int customer : fit.everybody.customers) {
            for (int visit = ledger.start()[customer + 1] - 1;
                    visit > ledger.start()[customer] && ledger.period()[visit] >= from;
                    visit--) {
                seen++;
            }
        }
        // With these economics every visit that the log would show is worth 1.
        Economics visits = new Economics(1, 0, ledger.program().rewards() == RewardLogging.UNLOGGED ? 1 : 0);
        double expected = 0;
        for (int period = from; period < ledger.periods(); period = calendar.endOfBlockAt(period)) {
            double[] parameters = fit.fitted().parameters().clone();
            parameters[ParameterLayout.MEDIAN_RATE] +=
                    parameters[ParameterLayout.FIRST_BLOCK + calendar.blockOf(period)];
            ValueCurve perPeriod = new FittedParameters(parameters, fit.fitted().pull())
                    .asType("", 1)
                    .values(Math.max(1, ledger.highestThreshold()), visits);
            expected += IntStream.range(period, calendar.endOfBlockAt(period))
                    .mapToDouble(at -> calendar.openPeriods(at, at + 1) * perPeriod.at(ledger.programs()[at]))
                    .sum();
        }
        return seen / expected;
    }

    private static Activity ofChunk(
            GroupFit fit, CustomerPosterior posterior, CellRates rates, int first, int balances) {
        Ledger ledger = fit.context.ledger();

        double active = 0;

        double[] holders = new double[balances];
        for (int customer = first; customer < Math.min(fit.sample.size(), first + CHUNK); customer++) {
            posterior.compute(customer);
            int visit = fit.sample.lastVisit[customer];
            boolean silent = fit.sample.tail[customer] == Histories.Tail.SILENT;
            for (int index = 0; index < posterior.nodes; index++) {
                double weight = posterior.activeWeight[index];
                if (silent) {
                    weight = posterior.weight[index]
                            * activeAfterSilence(
                                    rates.ownRate[posterior.node[index]]
                                            * (ledger.periods() - 1 - ledger.period()[visit]),
                                    rates.laterDropout);
                }
                active += weight;

                if (ledger.balance()[visit] != Ledger.UNKNOWN) {
                    holders[Math.min(ledger.balance()[visit], balances - 1)] += weight;
                }
            }
        }
        return new Activity(active, 0, holders);
    }

    /** The wait hides a reward, so an active customer would have shown by the second visit. */
    private static double activeAfterSilence(double expectedVisits, double dropout) {
        double unseen = (1 - dropout) * FastMath.exp(-expectedVisits) * (1 + expectedVisits);
        return unseen / (unseen + 2 * dropout);
    }

    Activity plus(Activity other) {
        return new Activity(
                active + other.active, equivalent + other.equivalent, MathArrays.ebeAdd(holders, other.holders));
    }
}
