package org.fairpoints.inference.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.inference.likelihood.CustomerPosterior;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.GroupFit;
import org.fairpoints.inference.likelihood.Histories;
import org.fairpoints.inference.likelihood.OwnRates;
import org.fairpoints.inference.likelihood.RateTables;
import org.fairpoints.inference.likelihood.Tenure;
import org.fairpoints.model.Program;
import org.fairpoints.program.ledger.Ledger;

/**
 * Those of a band who are still customers when the log ends, and those who keep joining them.
 *
 * @param active the expected number who have not left
 * @param pace their mean rate, as a multiple of a newcomer's in the band
 * @param leaving the mean factor of their tenure on the hazard of leaving, over the years to come
 * @param holders the active customers by their balance in typical visits, where it is known
 * @param pastVisits the repeat visits that the active customers have made
 * @param newcomers those who are new to the shop in a period, lately
 * @param members an even sample of the active customers
 */
public record CustomerBase(
        double active,
        double pace,
        double leaving,
        double[] holders,
        double pastVisits,
        double newcomers,
        List<Member> members) {
    /** A customer of the log who may still be active, with a rate that they may have: a multiple of a newcomer's mean in the band. */
    public record Member(int customer, double pace) {}

    /** So many members stand for each customer of a small log who is surely active. */
    private static final double MEMBERS_EACH = 4;

    private static final double MOST_MEMBERS = 8000;

    /** Keeps a band that has gone quiet in the scenario. */
    private static final double FEWEST_ACTIVE = 0.01;

    /** A scenario has steady hazards. They are the means up to the middle of the second year, which is the one that is valued. */
    static final double YEARS_AHEAD = 1.5;

    static List<CustomerBase> of(GroupFit fit, List<RateBand> bands) {
        FitContext context = fit.context();
        Ledger ledger = context.ledger();
        Histories sample = fit.sample();
        RateTables rates = new RateTables(context, fit.parameters());
        CustomerPosterior posterior = new CustomerPosterior(sample, rates);
        double[] active = new double[bands.size()];
        double[] rateSums = new double[bands.size()];
        double[] leavingSums = new double[bands.size()];
        Tenure tenure = Tenure.shownBy(fit);
        double[] pastVisits = new double[bands.size()];
        double[][] holders = new double[bands.size()]
                [(int) Math.ceil(context.scheme()
                                .length(new Program(ledger.timeline().highestThreshold())))
                        + 1];
        List<List<Member>> members =
                bands.stream().<List<Member>>map(band -> new ArrayList<>()).toList();
        double membersPerWeight = Math.min(MEMBERS_EACH, MOST_MEMBERS / sample.size()) / fit.sampleWeight();
        // Rates are at the calendar's mean over the last year, which is half a year behind where its rise offsets
        // fading.
        double risen = FastMath.exp(FadingOffset.ofCalendar(context, fit.parameters(), ledger.periods()) / 2);
        double[] meanRates = bands.stream()
                .mapToDouble(band -> band.summary(OwnRates.of(fit.parameters())).meanRate())
                .toArray();
        for (int index = 0; index < sample.size(); index++) {
            posterior.compute(index);
            int first = ledger.start()[sample.customers[index]];
            int last = sample.lastVisit[index];
            // On a menu, most balances are unknown only as to the reward that they are saved for.
            boolean known = ledger.balances().after(last) != Ledger.UNKNOWN
                    || !context.scheme().menu().isEmpty();
            int held = context.inVisits(
                    ledger.balances().held(sample.customers[index]),
                    ledger.balances().goal(last));
            int age = context.calendar().openPeriods(ledger.period()[first], ledger.periods());
            double leaving = tenure.meanFactor(age / context.calendar().openPeriodsPerYear(), YEARS_AHEAD);
            for (int node = 0; node < posterior.nodes; node++) {
                double rate = rates.settledRate(posterior.node[node], last - first + 1, age);
                for (int band = 0; band < bands.size(); band++) {
                    double weight = fit.sampleWeight()
                            * posterior.activeWeight[node]
                            * bands.get(band).overlap(posterior.span(node));
                    active[band] += weight;
                    while (members.get(band).size() + 0.5 < active[band] * membersPerWeight) {
                        members.get(band).add(new Member(sample.customers[index], risen * rate / meanRates[band]));
                    }
                    rateSums[band] += weight * rate;
                    leavingSums[band] += weight * leaving;
                    pastVisits[band] += weight * (last - first);
                    if (known) {
                        holders[band][Math.min(held, holders[band].length - 1)] += weight;
                    }
                }
            }
        }
        double newcomers = Newcomers.perPeriod(fit);
        return IntStream.range(0, bands.size())
                .mapToObj(band -> new CustomerBase(
                        Math.max(FEWEST_ACTIVE, active[band]),
                        risen * rateSums[band] / Math.max(FEWEST_ACTIVE, active[band]) / meanRates[band],
                        active[band] > 0 ? leavingSums[band] / active[band] : 1,
                        holders[band],
                        pastVisits[band],
                        newcomers * bands.get(band).shareOfNewcomers(),
                        members.get(band)))
                .toList();
    }

    /** The sum has no members, since theirs belong to different types. */
    CustomerBase plus(CustomerBase other) {
        double both = active + other.active;
        return new CustomerBase(
                both,
                (active * pace + other.active * other.pace) / both,
                (active * leaving + other.active * other.leaving) / both,
                MathArrays.ebeAdd(holders, other.holders),
                pastVisits + other.pastVisits,
                newcomers + other.newcomers,
                List.of());
    }
}
