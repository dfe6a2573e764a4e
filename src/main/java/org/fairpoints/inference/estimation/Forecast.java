package org.fairpoints.inference.estimation;

import org.apache.commons.math3.util.FastMath;
import org.fairpoints.inference.likelihood.CardStates;
import org.fairpoints.inference.likelihood.CustomerPosterior;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.Histories;
import org.fairpoints.inference.likelihood.ParameterLayout;
import org.fairpoints.inference.likelihood.RateTables;
import org.fairpoints.inference.likelihood.TradingCalendar;
import org.fairpoints.model.CardInHand;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scheme;
import org.fairpoints.model.Wallet;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.support.Seeds;

/** Simulates some customers onward from the end of their histories, with the calendar as it was then. */
final class Forecast {
    private final FitContext context;
    private final Ledger ledger;
    private final Histories histories;
    private final RateTables rates;
    private final double calendarFactor;

    /** By how much the logarithms of the calendar rise, and of a rate then fall, in a period. */
    private final double rise;

    private final double fading;
    private final int from;
    private final int to;

    Forecast(FitContext context, Histories histories, double[] parameters, int from, int to) {
        this.context = context;
        this.ledger = context.ledger();
        this.histories = histories;
        this.rates = new RateTables(context, parameters);
        this.calendarFactor = FastMath.exp(
                parameters[context.layout().block(context.calendar().blockOf(from - 1))]);
        double periodsPerYear = context.calendar().openPeriodsPerYear();
        this.rise = FadingOffset.ofCalendar(context, parameters, from) / periodsPerYear;
        this.fading = parameters[ParameterLayout.FADING] / periodsPerYear - rise;
        this.from = from;
        this.to = to;
    }

    /** The visits that the log would show, as a mean over so many futures for each customer. */
    double visits(int futures, Seeds seeds) {
        RandomDraws random = new RandomDraws(seeds);
        CustomerPosterior posterior = new CustomerPosterior(histories, rates);
        long visits = 0;
        for (int index = 0; index < histories.size(); index++) {
            context.work().checkpoint();
            posterior.compute(index);
            // Each node gets its share of the futures, and the rest are those in which the customer has left.
            double due = random.uniform();
            for (int node = 0; node < posterior.nodes; node++) {
                for (due += futures * posterior.activeWeight[node]; due >= 1; due--) {
                    visits += follow(index, posterior.node[node], random);
                }
            }
        }
        return visits / (double) futures;
    }

    /** How long a fading customer takes for what would take so many periods at their present rate; infinite if they never get there. */
    private double withFading(double periods) {
        if (!(fading > 0)) {
            return periods;
        }
        return fading * periods < 1 ? -FastMath.log1p(-fading * periods) / fading : Double.POSITIVE_INFINITY;
    }

    private int follow(int index, int node, RandomDraws random) {
        TradingCalendar calendar = context.calendar();
        int first = ledger.start()[histories.customers[index]];
        int last = histories.lastVisit[index];
        Program program = ledger.timeline().ofShop(from);
        boolean known = ledger.balances().after(last) != Ledger.UNKNOWN;
        int goal = ledger.balances().goal(last);
        Scheme scheme = context.scheme();
        Wallet wallet = new Wallet(scheme.expiry());
        wallet.earn(
                ledger.balances().points(last),
                (ledger.period()[last] - from) * 365.0 / ledger.data().period().perYear());
        CardInHand card = new CardInHand(
                scheme, program.threshold() * scheme.rungs().get(goal).multiple(), wallet);
        boolean afterReward = ledger.rewards().get(last);
        int firstAge = calendar.openPeriods(ledger.period()[first], from);
        int age = firstAge;
        int lastAge = calendar.openPeriods(ledger.period()[first], to);
        for (int visits = 0; ; visits++) {
            int balance = known ? (int) Math.round(card.balance()) : Ledger.UNKNOWN;
            int state = context.states().of(program, balance, goal);
            double rate = calendarFactor
                    * FastMath.exp(rise * (age - firstAge))
                    * rates.cardFactor(node, state, afterReward)
                    * rates.settledRate(node, last - first + 1 + visits, age);
            double wait = Math.floor(withFading(random.exponential() / rate)) + 1;
            if (age + wait > lastAge
                    || random.exponential() < wait * rates.hazard(context.stampsHeld(program, balance, goal))) {
                return visits;
            }
            age += (int) wait;
            double day = (age - firstAge) * 365 / calendar.openPeriodsPerYear();
            if (CardStates.hidesReward(state)) {
                card.visit(day, scheme.pointsPerVisit(), true);
            }
            afterReward = known
                    && card.visit(
                            day,
                            scheme.pointsPerVisit(),
                            scheme.unredeemed() == 0 || random.uniform() >= scheme.unredeemed());
            boolean hidesNext = known
                    && CardStates.hidesReward(context.states().of(program, (int) Math.round(card.balance()), goal));
            if (random.uniform() < rates.leavesAfterVisit(last - first + 2 + visits, afterReward, hidesNext)) {
                return visits + 1;
            }
        }
    }
}
