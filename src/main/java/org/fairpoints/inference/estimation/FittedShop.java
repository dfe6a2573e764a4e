package org.fairpoints.inference.estimation;

import java.util.List;
import java.util.Set;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.Gaussian;
import org.fairpoints.model.CardResponse;
import org.fairpoints.model.Scenario;
import org.fairpoints.program.ledger.Doubt;
import org.fairpoints.program.ledger.Ledger;
import org.jspecify.annotations.Nullable;

/**
 * A fit with what advice needs beyond it.
 *
 * @param worlds the fitted shop, and draws from its uncertainty. The best one's response holds the readings' weights.
 * @param paperModel the same as the paper's policies need it: one type for each segment or for everybody, and no leaving
 * @param bases one for each type of the scenario
 * @param comparesCards whether the log shows a second card, and so says how a card's length matters
 * @param shortfall set where the log is too short or too thin to advise from
 */
public record FittedShop(
        Ledger ledger,
        Fit fit,
        Draws<World> worlds,
        Draws<Scenario> paperModel,
        List<CustomerBase> bases,
        Noise noise,
        boolean comparesCards,
        StateRates stateRates,
        @Nullable Shortfall shortfall,
        Set<Doubt> doubts,
        AssumedPull assumption) {
    /** One account of a shop: its customers, and how they would respond to other programs. */
    public record World(Scenario scenario, CardResponse response) {}

    /**
     * How noisy this shop's visits are.
     *
     * @param overdispersion how many times more their counts vary than the model expects
     * @param drift how much trade moves from one block of the calendar to the next
     */
    public record Noise(double overdispersion, double drift) {}

    /**
     * The rate in every state of every card, before any curve is fitted to them.
     *
     * @param typicalChance that of a visit in a period, for the customer behind a typical visit
     */
    public record StateRates(FitContext context, Gaussian evidence, VisitCounts counts, double typicalChance) {}

    public CustomerBase base() {
        return bases.stream().reduce(CustomerBase::plus).orElseThrow();
    }

    public boolean isAssumed() {
        return fit.pressure().source() == Fit.PressureSource.ASSUMED;
    }
}
