package org.fairpoints.decision.trials;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.decision.prospects.Calibration;
import org.fairpoints.decision.prospects.TransitionCosts;
import org.fairpoints.decision.prospects.VisitOutlook;
import org.fairpoints.inference.estimation.CustomerBase;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.inference.estimation.LocationCounts;
import org.fairpoints.inference.estimation.MeasuredRates;
import org.fairpoints.inference.estimation.RetentionPosterior;
import org.fairpoints.inference.estimation.Seasons;
import org.fairpoints.inference.likelihood.Matrices;
import org.fairpoints.inference.likelihood.TrialWeeks;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Lifecycle;
import org.fairpoints.model.Program;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.program.rules.Till;

/** What a trial would measure in a fitted shop, and how exactly. Only today's customers take part, and they leave as the fit has it. */
public final class TrialPrecision {
    /** Before any visit, a customer's rate is known about as well as from this many: the shape of a usual spread of rates. */
    private static final double VISITS_WORTH_OF_PRIOR = 2;

    /** With a usual yearly hazard of 0.7, a trial's 1% fewer leavers mean about so many percent more visits in the second year. */
    private static final double VISITS_PER_STAYING = 0.6;

    private final FittedShop estimate;
    private final Program current;
    private final VisitOutlook enrolled;
    private final TransitionCosts transitionCosts;

    /** Caches. These do not depend on the margin or the reward, so they serve every decision along their ranges. */
    private final Map<Program, double[]> lastingEffects = new ConcurrentHashMap<>();

    private final Map<Program, double[]> retentionEffects = new ConcurrentHashMap<>();
    private final Map<Integer, LocationCounts.Expected> atLocations = new ConcurrentHashMap<>();
    private final Set<Integer> locations;

    public TrialPrecision(FittedShop estimate, TransitionCosts transitionCosts) {
        this.estimate = estimate;
        this.current = estimate.fit().program().current();
        this.transitionCosts = transitionCosts;
        this.locations = Set.copyOf(
                Randomization.locations(estimate.ledger(), estimate.ledger().periods()));
        this.enrolled = VisitOutlook.of(
                estimate.worlds().best().scenario().withLifecycles(Lifecycle::withoutNewcomers),
                estimate.worlds().best().response(),
                Calibration.NONE,
                estimate.base().active() * estimate.fit().population().openPeriodsPerYear());
    }

    /** What a trial would measure in each draw, and the standard error of that. */
    record Signal(double[] byDraw, double error) {}

    /**
     * A trial shows how often customers come, and less exactly how fast they leave. The signal is the sum of the two that best predicts
     * the second year's visits: each counts by its reliability, the share of its variance that is not error.
     */
    Signal signal(TrialLayout layout, Economics economics) {
        double[] coming = visitEffects(layout.program(), economics, layout.days());
        double error = error(layout);

        double onTrial = shareOnTrial(layout.program(), layout.days(), layout.share());
        double information = layout.till().drawsCustomers()
                ? transitionCosts.leaversSeen(layout.days() / 365.0) * onTrial * (1 - onTrial)
                : 0;
        if (information <= 0) {
            return new Signal(coming, error);
        }
        double[] staying = retentionEffects.computeIfAbsent(
                layout.program(),
                tried -> estimate.worlds().all().stream()
                        .map(FittedShop.World::response)
                        .mapToDouble(response -> RetentionPosterior.SHARE_SEEN
                                * FastMath.log(response.leaving(current) / response.leaving(tried)))
                        .toArray());
        double stayingError = FastMath.hypot(Math.sqrt(1 / information), RetentionPosterior.MODEL_ERROR);
        double weight = VISITS_PER_STAYING * reliability(staying, stayingError) / reliability(coming, error);
        Matrices.add(coming, weight, staying);
        return new Signal(coming, FastMath.hypot(error, weight * stayingError));
    }

    /** Of all visits in a trial, those that are made on the tried program. */
    private double shareOnTrial(Program tried, int days, double share) {
        return share * transitionCosts.shareOnTrial(tried, current, days / 365.0);
    }

    private static double reliability(double[] byDraw, double error) {
        double variance = StatUtils.variance(byDraw) + 1e-9;
        return variance / (variance + error * error);
    }

    /** By draw, the logarithm of how much more often customers would come in a trial of this program, novelty included. */
    double[] visitEffects(Program tried, Economics economics, int days) {
        List<FittedShop.World> worlds = estimate.worlds().all();
        double[] lasting = lastingEffects.computeIfAbsent(
                tried,
                unused -> worlds.stream()
                        .mapToDouble(world -> world.logVisitChange(current, tried))
                        .toArray());
        double newness = current.isLessGenerousThan(tried) ? TrialWeeks.meanNewness(days) : 0;
        double[] effects = lasting.clone();
        for (int draw = 0; draw < effects.length; draw++) {
            if (estimate.likingDependsOn(economics)) {
                ToDoubleFunction<Program> logLiking = worlds.get(draw).logLiking(economics);
                effects[draw] += logLiking.applyAsDouble(tried) - logLiking.applyAsDouble(current);
            }
            effects[draw] += newness * worlds.get(draw).novelty();
        }
        return effects;
    }

    /** The standard error with which a trial measures that effect. */
    private double error(TrialLayout layout) {
        double randomized =
                randomizedError(layout.program(), layout.days(), layout.share() == 1 ? 0.5 : layout.share());
        if (layout.till() == Till.LOCATION) {
            double offered = Randomization.offeredAmong(locations(), layout.share()) / (double) locations();
            return Math.max(randomized, expected(layout.days()).error() / Math.sqrt(4 * offered * (1 - offered)));
        }
        return layout.share() < 1
                ? randomized
                : Math.sqrt(withBorrowing(
                        randomized * randomized / (layout.spells() == 1 ? 2 : 1) + calendarVariance(layout),
                        layout.program()));
    }

    /** Each promotion of one program borrows the same visits, so repeating it narrows only the rest of the variance. */
    private double withBorrowing(double rest, Program tried) {
        Ledger ledger = ledger();
        long earlier = ledger.timeline().trials().stream()
                .filter(trial -> trial.till() == Till.EVERYBODY
                        && trial.program().equals(tried)
                        && ledger.deliveryOf(trial).isAsListed())
                .count();
        double borrowed = MeasuredRates.BORROWED * MeasuredRates.BORROWED;
        return 1 / (1 / (borrowed + rest / (earlier + 1)) - (earlier == 0 ? 0 : 1 / (borrowed + rest / earlier)));
    }

    /**
     * The standard error of a log rate ratio from n Poisson visits, a share p of them treated: √(φ / (n·p·(1 − p))). φ is the
     * overdispersion, raised for not knowing each customer's own rate by the ratio of the trial's visits to their earlier ones.
     */
    private double randomizedError(Program tried, int days, double share) {
        double visits = Math.max(1e-3, enrolled.visits(current, days / 365.0));
        CustomerBase base = estimate.base();
        double inflation = estimate.noise().overdispersion()
                * (1 + visits / (base.pastVisits() + VISITS_WORTH_OF_PRIOR * base.active()));
        double onTrial = Math.max(1e-6, shareOnTrial(tried, days, share));
        return Math.sqrt(inflation / (visits * onTrial * (1 - onTrial)));
    }

    /** Without a control, the comparison is with other weeks, and trade may have moved. Switching on and off averages that out. */
    private double calendarVariance(TrialLayout layout) {
        Ledger ledger = ledger();
        double drift = estimate.noise().drift();
        int start = ledger.periods();
        int end = start + ledger.data().period().periodsFor(layout.days());
        double moved = layout.spells() > 1
                ? drift / Math.sqrt(layout.spells())
                : Seasons.hasSameSeasonBefore(ledger, start, end) ? 2 * drift : Seasons.UNSEEN_SEASON;
        return moved * moved;
    }

    /** The square root of the design effect: the standard error against that of as long a trial on a random half of the customers. */
    double timesRougher(TrialLayout layout) {
        return Math.max(1, error(layout) / randomizedError(layout.program(), layout.days(), 0.5));
    }

    private LocationCounts.Expected expected(int days) {
        return atLocations.computeIfAbsent(
                days, unused -> new LocationCounts(estimate.ledger()).expect(locations, days));
    }

    Ledger ledger() {
        return estimate.ledger();
    }

    /** How many locations trade as the log ends. */
    public int locations() {
        return locations.size();
    }

    double shareAway(int days) {
        return expected(days).shareAway();
    }

    TrialLayout layout(Till till, Terms terms, int days, double share) {
        return TrialLayout.of(till, terms, days, share, estimate.measured().typicalWaitDays());
    }

    /** How many rewards the half with the better program would earn. */
    double rewards(TrialLayout layout) {
        Program tried = layout.program();
        return layout.share()
                * enrolled.rewards(tried.isLessGenerousThan(current) ? current : tried, layout.daysOn() / 365.0);
    }
}
