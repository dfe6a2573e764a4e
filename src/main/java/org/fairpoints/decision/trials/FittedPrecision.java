package org.fairpoints.decision.trials;

import static java.util.Objects.requireNonNull;

import org.apache.commons.math3.util.FastMath;
import org.fairpoints.decision.prospects.VisitOutlook;
import org.fairpoints.inference.estimation.CustomerBase;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Lifecycle;
import org.fairpoints.model.Program;
import org.fairpoints.model.Rates;

/** A trial's precision in a fitted shop. Only today's customers take part, and they leave as the fit has it. */
public final class FittedPrecision implements TrialPrecision {
    /** Before any visit, a customer's rate is known about as well as from this many: the shape of a usual spread of rates. */
    private static final double VISITS_WORTH_OF_PRIOR = 2;

    private final FittedShop estimate;
    private final Program current;
    private final VisitOutlook enrolled;

    public FittedPrecision(FittedShop estimate) {
        this.estimate = estimate;
        this.current = estimate.fit().program().current();
        this.enrolled = VisitOutlook.of(
                estimate.fit().scenario().withLifecycles(Lifecycle::withoutNewcomers),
                estimate.base().active() * estimate.fit().population().openPeriodsPerYear());
    }

    @Override
    public double[] effects(Program card) {
        return estimate.worlds().all().stream()
                .mapToDouble(world -> FastMath.log(visitRate(world, card) / visitRate(world, current)))
                .toArray();
    }

    private static double visitRate(FittedShop.World world, Program program) {
        double sum = 0;
        for (CustomerType type : world.scenario().types()) {
            Lifecycle lifecycle = requireNonNull(type.lifecycle());
            double meanRate = Rates.ofChance(Math.min(type.baseline(), 1 - 1e-9))
                    * FastMath.exp(type.spread() * type.spread() / 2);
            sum += type.share()
                    * (lifecycle.pace() * meanRate + 1e-12)
                    * world.response().speed(program, type.pull(), lifecycle.pause());
        }
        return sum;
    }

    /**
     * A rate from n visits has the relative variance 1/n. Not knowing each customer's own rate adds to that, by as much as
     * the trial's visits are of those that they have made before. Without a control, the comparison is with the weeks
     * before, and trade may have moved on either side.
     */
    @Override
    public double error(int days, double share) {
        double visits = Math.max(1e-3, enrolled.visits(current, days / 365.0));
        CustomerBase base = estimate.base();
        double inflation = estimate.noise().overdispersion()
                * (1 + visits / (base.pastVisits() + VISITS_WORTH_OF_PRIOR * base.active()));
        double drift = estimate.noise().drift();
        double againstBefore = inflation * 2 / (visits * share) + 4 * drift * drift;
        return Math.sqrt(share == 1 ? againstBefore : inflation / (visits * share * (1 - share)));
    }

    @Override
    public double rewards(Program card, int days, double share) {
        return share * enrolled.rewards(card, days / 365.0);
    }
}
