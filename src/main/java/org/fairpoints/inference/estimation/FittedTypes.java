package org.fairpoints.inference.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.GroupFit;
import org.fairpoints.inference.likelihood.ParameterLayout;
import org.fairpoints.inference.likelihood.Tenure;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Lifecycle;
import org.fairpoints.model.Program;
import org.fairpoints.model.Pull;
import org.fairpoints.model.Rates;
import org.fairpoints.model.Scheme;
import org.fairpoints.support.Words;

/**
 * Turns a group's behaviour into the types of a scenario. The best estimate and every draw pass through here, so that
 * they are valued alike.
 *
 * @param typicalZ the z of the customer whose pull the behaviour gives
 */
record FittedTypes(
        FitContext context,
        List<String> names,
        List<RateBand> bands,
        List<CustomerBase> bases,
        double typicalZ,
        Tenure tenure) {
    /** The lock-in and the fading of a draw are capped here, where either already dwarfs all else. */
    private static final double MOST_EFFECT = 10;

    /** What newcomers leave more in so many years than later counts as leaving after the first visit. */
    private static final double SETTLING_YEARS = 0.15;

    /** Light, regular and heavy customers. */
    static FittedTypes inBands(GroupFit fit) {
        return of(fit, RateBand.THIRDS.stream().map(Words::label).toList(), RateBand.THIRDS);
    }

    static FittedTypes asOne(GroupFit fit, String name) {
        return of(fit, List.of(name), List.of(RateBand.WHOLE));
    }

    private static FittedTypes of(GroupFit fit, List<String> names, List<RateBand> bands) {
        return new FittedTypes(
                fit.context(),
                names,
                bands,
                CustomerBase.of(fit, bands),
                CardEvidence.typicalZ(fit),
                Tenure.shownBy(fit));
    }

    /** Each type's share is its number of active customers. */
    List<CustomerType> of(Behaviour behaviour, Baskets baskets) {
        return IntStream.range(0, bands.size())
                .mapToObj(band -> type(band, behaviour, baskets))
                .toList();
    }

    private CustomerType type(int band, Behaviour behaviour, Baskets baskets) {
        RateBand.Summary rates = bands.get(band).summary(behaviour.ownRates());
        Pull pull = behaviour.effect().pull();
        double medianRate = rates.medianRate();
        double tilt = bands.size() == 1 ? 0 : behaviour.get(ParameterLayout.PULL_BY_RATE) * (rates.visitZ() - typicalZ);
        if (tilt != 0) {
            // The fit tilts the whole curve. A type can only have another strength, so its baseline makes up the mean
            // wait.
            Program card = context.mainCard();
            int length = context.mainLength();
            double[] tilted = pull.multipliers(length);
            Arrays.setAll(
                    tilted,
                    distance -> tilted[distance]
                            * FastMath.exp(tilt * context.states().nearness(card, distance)));
            pull = Pull.ofRatio(tilted[0] / tilted[length], pull.shape(), 0, length);
            medianRate *= pull.meanWait(Scheme.PLAIN, new Program(length), 0)
                    / Arrays.stream(tilted)
                            .map(multiplier -> 1 / multiplier)
                            .average()
                            .orElseThrow();
        }
        return CustomerType.relative(
                        names.get(band),
                        bases.get(band).active(),
                        Rates.toChance(medianRate),
                        pull,
                        Math.min(CustomerType.MOST_SPREAD, rates.spread()))
                .withLifecycle(lifecycle(bases.get(band), behaviour, baskets));
    }

    private Lifecycle lifecycle(CustomerBase base, Behaviour behaviour, Baskets baskets) {
        double periodsPerYear = context.calendar().openPeriodsPerYear();
        double lockIn = Math.min(MOST_EFFECT, behaviour.get(ParameterLayout.LOCK_IN));
        boolean holdsStamps = context.ledger().program().current().hasCard()
                && Arrays.stream(base.holders()).anyMatch(holders -> holders > 0);
        double ofNewcomers = tenure.meanFactor(SETTLING_YEARS, CustomerBase.YEARS_AHEAD - SETTLING_YEARS);
        double leaving = behaviour.get(ParameterLayout.LEAVE_TIME);
        return new Lifecycle(
                // Those who leave within their next few visits count as leaving after the first. That hazard halves, so
                // it sums to twice its start.
                Rates.toChance(behaviour.get(ParameterLayout.LEAVE_FIRST)
                        + behaviour.get(ParameterLayout.LEAVE_VISIT)
                        + 2 * behaviour.get(ParameterLayout.LEAVE_EARLY)
                        + leaving * SETTLING_YEARS * (tenure.meanFactor(0, SETTLING_YEARS) - ofNewcomers)),
                Rates.toChance(behaviour.get(ParameterLayout.LEAVE_VISIT)),
                Rates.toChance(behaviour.get(ParameterLayout.LEAVE_REWARD)),
                // The fit has the hazard on a half-full card, and a scenario that on an empty one.
                Rates.toChance(leaving * ofNewcomers * FastMath.exp(lockIn / 2) / periodsPerYear),
                lockIn / Math.max(1, context.mainLength()),
                Math.min(MOST_EFFECT, behaviour.fading() / periodsPerYear),
                behaviour.effect().pause(),
                baskets.unpulled(),
                baskets.shrink(),
                Math.min(Lifecycle.MOST_MULTIPLE, base.newcomers() / base.active()),
                Math.min(Lifecycle.MOST_MULTIPLE, base.pace()),
                base.leaving() / ofNewcomers,
                holdsStamps ? Arrays.stream(base.holders()).boxed().toList() : List.of());
    }
}
