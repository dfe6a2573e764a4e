package org.fairpoints.inference.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.inference.likelihood.CardStates;
import org.fairpoints.inference.likelihood.CustomerPosterior;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.Histories;
import org.fairpoints.inference.likelihood.ParameterLayout;
import org.fairpoints.inference.likelihood.RateTables;
import org.fairpoints.inference.likelihood.Tenure;
import org.fairpoints.inference.likelihood.TradingCalendar;
import org.fairpoints.model.Program;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.model.Scheme;
import org.fairpoints.model.SimulatedCustomer;
import org.fairpoints.model.Wallet;
import org.fairpoints.program.ledger.Ledger;

/** Simulates some customers onward from the end of their histories, with the calendar as it has lately been. */
final class Forecast {

    private final FitContext context;
    private final Ledger ledger;
    private final Histories histories;
    private final RateTables rates;
    private final Tenure tenure;
    private final double calendarFactor;

    /** By how much the logarithms of the calendar rise, and of a rate then fall, in a period. */
    private final double rise;

    private final double fading;
    private final int from;

    /** The open periods that are forecast. */
    private final int span;

    Forecast(FitContext context, Histories histories, double[] parameters, int from, int span) {
        this.context = context;
        this.ledger = context.ledger();
        this.histories = histories;
        this.rates = new RateTables(context, parameters);
        this.tenure = Tenure.of(context, parameters);

        double periodsPerYear = context.calendar().openPeriodsPerYear();
        this.rise = FadingOffset.ofCalendar(context, parameters, from) / periodsPerYear;
        this.fading = parameters[ParameterLayout.FADING] / periodsPerYear - rise;
        // The calendar goes on from its trend, since its last block may be a holiday or just chance.
        this.calendarFactor =
                FastMath.exp(FadingOffset.trend(context, parameters, from).applyAsDouble(from));
        this.from = from;
        this.span = span;
    }

    /** One customer's chance of not having left, and the visits that the log would show. */
    record Expected(double chanceActive, double visits) {}

    /** For each customer of the histories, as a mean over so many futures. {@code random} gives those of a customer by their index. */
    List<Expected> byCustomer(int futures, IntFunction<RandomDraws> random) {
        CustomerPosterior posterior = new CustomerPosterior(histories, rates);
        List<Expected> all = new ArrayList<>();
        for (int index = 0; index < histories.size(); index++) {
            context.work().checkpoint();
            posterior.compute(index);
            RandomDraws own = random.apply(index);
            long visits = 0;
            // Each node gets its share of the futures, and the rest are those in which the customer has left.
            double due = own.uniform();
            for (int node = 0; node < posterior.nodes; node++) {
                for (due += futures * posterior.activeWeight[node]; due >= 1; due--) {
                    visits += follow(index, posterior.node[node], own);
                }
            }
            all.add(new Expected(StatUtils.sum(posterior.activeWeight, 0, posterior.nodes), visits / (double) futures));
        }
        return all;
    }

    private int follow(int index, int node, RandomDraws random) {
        TradingCalendar calendar = context.calendar();
        int first = ledger.start()[histories.customers[index]];
        int last = histories.lastVisit[index];
        Program program = ledger.timeline().ofShop(Math.min(from, ledger.periods() - 1));
        boolean known = ledger.balances().after(last) != Ledger.UNKNOWN;
        int goal = ledger.balances().goal(last);
        Scheme scheme = context.scheme();
        Wallet wallet = new Wallet(scheme.expiry());
        wallet.earn(
                ledger.balances().points(last),
                (ledger.period()[last] - from) * ledger.data().period().days());
        double price = program.threshold() * scheme.rungs().get(goal).multiple();
        SimulatedCustomer customer =
                new SimulatedCustomer(scheme, price, wallet, calendar.openPeriodsPerYear(), random);
        IntSupplier balance = () -> known ? (int) Math.round(customer.card.balance()) : Ledger.UNKNOWN;
        boolean afterReward = ledger.rewards().get(last);
        int age = calendar.openPeriods(ledger.period()[first], from);
        for (int visits = 0; ; visits++) {
            int state = context.states().of(program, balance.getAsInt(), goal);
            double rate = calendarFactor
                    * FastMath.exp(rise * customer.period())
                    * rates.cardFactor(node, state, afterReward)
                    * rates.settledRate(node, last - first + 1 + visits, age + (int) customer.period());
            if (!customer.comesBack(
                    rate,
                    fading,
                    rates.hazard(context.stampsHeld(program, balance.getAsInt(), goal))
                            * tenure.meanFactor(
                                    (age + customer.period()) / calendar.openPeriodsPerYear(),
                                    Math.min(1 / rate, span - customer.period()) / calendar.openPeriodsPerYear()),
                    span)) {
                return visits;
            }
            // A reward that the log would not show comes first, and is not counted.
            for (int made = CardStates.hidesReward(state) ? 0 : 1; made < 2; made++) {
                customer.visit(scheme.pointsPerVisit());
            }
            afterReward = known && customer.rewarded();
            boolean hidesNext = CardStates.hidesReward(context.states().of(program, balance.getAsInt(), goal));
            if (customer.leaves(rates.leavesAfterVisit(last - first + 2 + visits, afterReward, hidesNext))) {
                return visits + 1;
            }
        }
    }
}
