package org.fairpoints.decision.trials;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.fairpoints.decision.prospects.Handover;
import org.fairpoints.decision.prospects.VisitOutlook;
import org.fairpoints.inference.estimation.CustomerBase;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.inference.likelihood.TrialWeeks;
import org.fairpoints.model.Lifecycle;
import org.fairpoints.model.Program;

/** What a trial would measure in a fitted shop, and how exactly. Only today's customers take part, and they leave as the fit has it. */
public final class TrialPrecision {
    /** Before any visit, a customer's rate is known about as well as from this many: the shape of a usual spread of rates. */
    private static final double VISITS_WORTH_OF_PRIOR = 2;

    private final FittedShop estimate;
    private final Program current;
    private final VisitOutlook enrolled;
    private final Handover handover;

    /** They do not depend on prices, so deciding again at other ones finds them here. */
    private final Map<Program, double[]> lastingEffects = new ConcurrentHashMap<>();

    public TrialPrecision(FittedShop estimate, Handover handover) {
        this.estimate = estimate;
        this.current = estimate.fit().program().current();
        this.handover = handover;
        this.enrolled = VisitOutlook.of(
                estimate.fit().scenario().withLifecycles(Lifecycle::withoutNewcomers),
                estimate.worlds().best().response(),
                estimate.base().active() * estimate.fit().population().openPeriodsPerYear());
    }

    /** In each draw, the logarithm of how much more often customers would come while they try this program, novelty included. */
    double[] effects(Program tried, int days) {
        List<FittedShop.World> worlds = estimate.worlds().all();
        double[] lasting = lastingEffects.computeIfAbsent(
                tried,
                unused -> worlds.stream()
                        .mapToDouble(world -> world.logVisitChange(current, tried))
                        .toArray());
        double newness = current.isLessGenerousThan(tried) ? TrialWeeks.meanNewness(days) : 0;
        return IntStream.range(0, lasting.length)
                .mapToDouble(draw -> lasting[draw] + newness * worlds.get(draw).novelty())
                .toArray();
    }

    /**
     * The standard error of that. A rate from n visits has the relative variance 1/n. Not knowing each customer's own rate adds
     * to that, by as much as the trial's visits are of those that they have made before. Without a control, the comparison is
     * with the weeks before, and trade may have moved on either side.
     */
    double error(Program tried, int days, double share) {
        double visits = Math.max(1e-3, enrolled.visits(current, days / 365.0));
        CustomerBase base = estimate.base();
        double inflation = estimate.noise().overdispersion()
                * (1 + visits / (base.pastVisits() + VISITS_WORTH_OF_PRIOR * base.active()));
        double onTrial = Math.max(1e-6, share * handover.shareOnTrial(tried, current, days / 365.0));
        double drift = estimate.noise().drift();
        return Math.sqrt(
                share == 1
                        ? inflation * 2 / (visits * onTrial) + 4 * drift * drift
                        : inflation / (visits * onTrial * (1 - onTrial)));
    }

    /** How many have run since the shop took up today's program. */
    long trialsOnThisProgram() {
        return estimate.ledger().timeline().trials().stream()
                .takeWhile(trial -> trial.usual().equals(current))
                .count();
    }

    double pointsPerVisit() {
        return estimate.ledger().scheme().pointsPerVisit();
    }

    /** How many rewards the half with the better program would earn. */
    double rewards(Program tried, int days, double share) {
        return share * enrolled.rewards(tried.isLessGenerousThan(current) ? current : tried, days / 365.0);
    }
}
