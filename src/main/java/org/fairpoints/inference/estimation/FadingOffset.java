package org.fairpoints.inference.estimation;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.inference.likelihood.CustomerPosterior;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.GroupFit;
import org.fairpoints.inference.likelihood.ParameterLayout;
import org.fairpoints.inference.likelihood.RateTables;
import org.fairpoints.model.Rates;
import org.fairpoints.program.ledger.Ledger;

/**
 * What offsets fading in a fit. Customers age, gather visits and move through the calendar all at once, so a fit can show
 * strong fading beside a growing habit and a rising calendar, where the rates hardly fall at all. A forecast that carried on
 * the fading alone would be far too low. Each figure is a year's rise in the logarithm of the rate.
 */
final class FadingOffset {
    private FadingOffset() {}

    /** The calendar's slope over the year before a period, as far as it offsets fading. */
    static double ofCalendar(FitContext context, double[] parameters, int end) {
        IntToDoubleFunction line = trend(context, parameters, end);
        double slope = line.applyAsDouble(context.ledger().data().period().perYear()) - line.applyAsDouble(0);
        return slope > 0 ? Math.min(slope, parameters[ParameterLayout.FADING]) : 0;
    }

    /** By period, the straight line through the calendar's logarithms in the year before one. */
    static IntToDoubleFunction trend(FitContext context, double[] parameters, int end) {
        SimpleRegression line = new SimpleRegression();
        for (int period = Math.max(0, end - context.ledger().data().period().perYear()); period < end; period++) {
            line.addData(
                    period, parameters[context.layout().block(context.calendar().blockOf(period))]);
        }
        return line.getN() < 2 ? period -> parameters[context.layout().block(0)] : line::predict;
    }

    /** The calendar's, and what another year of visits adds to the habit of today's customers, weighted by their rates. */
    static double of(GroupFit fit) {
        FitContext context = fit.context();
        Ledger ledger = context.ledger();
        RateTables rates = new RateTables(context, fit.parameters());
        CustomerPosterior posterior = new CustomerPosterior(fit.sample(), rates);
        double now = 1e-12;
        double inAYear = 1e-12;
        for (int index = 0; index < fit.sample().size() && fit.parameters()[ParameterLayout.FADING] > 0; index++) {
            posterior.compute(index);
            int first = ledger.start()[fit.sample().customers[index]];
            int visits = fit.sample().lastVisit[index] - first + 1;
            int age = context.calendar().openPeriods(ledger.period()[first], ledger.periods());
            for (int node = 0; node < posterior.nodes; node++) {
                double rate = rates.settledRate(posterior.node[node], visits, age);
                int more = (int)
                        Math.round(Rates.toChance(rate) * context.calendar().openPeriodsPerYear());
                now += posterior.activeWeight[node] * rate;
                inAYear += posterior.activeWeight[node] * rates.settledRate(posterior.node[node], visits + more, age);
            }
        }
        return ofCalendar(context, fit.parameters(), ledger.periods()) + Math.max(0, FastMath.log(inAYear / now));
    }
}
