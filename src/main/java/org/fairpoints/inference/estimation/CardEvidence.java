package org.fairpoints.inference.estimation;

import java.util.Arrays;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.inference.likelihood.CardStates;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.Gaussian;
import org.fairpoints.inference.likelihood.GroupFit;
import org.fairpoints.inference.likelihood.Matrices;
import org.fairpoints.inference.likelihood.OwnRates;
import org.fairpoints.inference.likelihood.ParameterLayout;
import org.fairpoints.model.Program;
import org.fairpoints.model.PullShape;
import org.fairpoints.model.Rates;

/**
 * What a fit says of the rates on each card, once the things that the likelihood cannot know are added.
 *
 * @param drift how much trade moves from one block to the next, beyond chance, as a deviation of its logarithm
 */
record CardEvidence(FitContext context, Gaussian gaussian, double drift) {
    /**
     * No model is exact, so pretended cards on real logs without one show lifts that chance cannot explain. This is their
     * usual size, as a deviation of the logarithm; docs/reference/accuracy.md has the logs.
     */
    private static final double MODEL_ERROR = 0.06;

    /** Even a steady shop's trade is taken to move this much, and one that cannot be measured by the second. */
    private static final double LEAST_DRIFT = 0.015;

    private static final double UNKNOWN_DRIFT = 0.1;

    /** How exactly a baseline that the user gives is taken to be known. */
    private static final double BASELINE_ERROR = 0.02;

    /** One shape alone would need 1.96 for a false alarm in 2.5% of logs. The best of many alike needs about this. */
    private static final double DETECTION_Z = 2.5;

    /** Beyond this many deviations above the median there are too few customers to measure a pull on. */
    private static final double HIGHEST_TYPICAL_Z = 1.5;

    /** Steps of the calendar that are measured worse than this would only add noise to the drift. */
    private static final double ROUGHEST_STEP = 0.25;

    /** A deviation so wide that it leaves a level free. */
    private static final double FREE = 10;

    static CardEvidence of(GroupFit fit) {
        FitContext context = fit.context();
        ParameterLayout layout = context.layout();
        // Frequent customers make most visits: on average a visit's customer is one spread above the median. Their pull
        // is the best measured.
        double[] typicalVisit = new double[layout.size()];
        context.states()
                .onCards()
                .forEach(state -> typicalVisit[layout.state(state)] =
                        typicalZ(fit) * context.states().nearness(state));
        Gaussian gaussian = fit.evidence()
                .sheared(ParameterLayout.PULL_BY_RATE, typicalVisit)
                .widenedAlong(modelError(context));
        return new CardEvidence(
                context,
                context.ledger().timeline().shopWideChanges().length == 0
                        ? gaussian
                        : Rhythm.allowedFor(context, fit.sample().customers, new Seasons(context).appliedTo(gaussian)),
                drift(context, gaussian));
    }

    static double typicalZ(GroupFit fit) {
        return Math.min(HIGHEST_TYPICAL_Z, OwnRates.of(fit.parameters()).spread());
    }

    /** A false pull of the usual shape, which leaves each card's mean rate as it is. */
    private static double[] modelError(FitContext context) {
        CardStates states = context.states();
        double[] error = new double[context.layout().size()];
        // The error is that of the lift on a card of 10, which compares one stamp to go with an empty card.
        PullShape usual = PullPrior.usualShape(AssumedPull.CARD.threshold());
        double perLift = MODEL_ERROR / (usual.at(1) - usual.at(AssumedPull.CARD.threshold()));
        for (Program card : context.ledger().timeline().cards()) {
            IntToDoubleFunction pull = state -> perLift
                    * PullPrior.usualShape(context.scheme().length(card))
                            .at(states.onCard(state).distance());
            double mean = states.on(card).mapToDouble(pull).average().orElseThrow();
            states.on(card).forEach(state -> error[context.layout().state(state)] = pull.applyAsDouble(state) - mean);
        }
        return error;
    }

    private static double drift(FitContext context, Gaussian gaussian) {
        Set<Integer> changes = Arrays.stream(context.ledger().timeline().shopWideChanges())
                .mapToObj(context.calendar()::blockOf)
                .collect(Collectors.toSet());

        double[] excess = IntStream.range(1, context.layout().blocks())
                .filter(block -> !changes.contains(block))
                .mapToObj(context.layout()::stepTo)
                .filter(step -> gaussian.varianceOf(step) < ROUGHEST_STEP * ROUGHEST_STEP)
                .mapToDouble(step -> gaussian.meanOf(step) * gaussian.meanOf(step) - gaussian.varianceOf(step))
                .toArray();
        return excess.length < 3
                ? UNKNOWN_DRIFT
                : Math.sqrt(Math.max(
                        LEAST_DRIFT * LEAST_DRIFT,
                        Arrays.stream(excess).average().orElseThrow()));
    }

    /** With the mean chance of a visit without a card, as the user gives it. */
    CardEvidence withBaseline(double meanChance, GroupFit fit) {
        int noCard = context.layout().state(CardStates.NO_CARD);
        ToDoubleFunction<double[]> logMean = parameters ->
                FastMath.log(Rates.ofChance(RateBand.WHOLE.meanChance(OwnRates.of(parameters), parameters[noCard])));
        double here = logMean.applyAsDouble(fit.parameters());
        double[] slopes = new double[context.layout().size()];
        for (int parameter :
                new int[] {ParameterLayout.LOG_RATE, ParameterLayout.LOG_SPREAD, ParameterLayout.SKEW, noCard}) {
            double[] moved = fit.parameters().clone();
            moved[parameter] += 1e-4;
            slopes[parameter] = (logMean.applyAsDouble(moved) - here) / 1e-4;
        }
        double target = FastMath.log(Rates.ofChance(meanChance)) - here + Matrices.dot(slopes, fit.parameters());
        return new CardEvidence(context, gaussian.observing(slopes, target, BASELINE_ERROR), drift);
    }

    /** Where no pull is estimated, the customers' own rates are those of the states that they were seen in. */
    Gaussian withoutPull(VisitCounts counts) {
        double[] weights = new double[context.layout().size()];
        for (int state = 0; state < context.states().size(); state++) {
            weights[context.layout().state(state)] =
                    (counts.byState()[state] + (state == CardStates.NO_CARD ? 1e-3 : 0)) / (counts.total() + 1e-3);
        }
        return gaussian.observing(weights, 0, 1e-3);
    }

    /**
     * Whether the rate rises toward the reward by more than chance and the model's error explain. It is a score test, with
     * each card's mean rate and the wait after a reward left free.
     */
    boolean showsPull() {
        CardStates states = context.states();
        int[] indices = states.onCards().map(context.layout()::state).toArray();
        Gaussian free = gaussian.marginal(indices);
        for (Program card : context.ledger().timeline().cards()) {
            free = free.widenedAlong(Matrices.pick(context.levelOf(card, FREE), indices));
        }
        double[][] root = Matrices.cholesky(free.covariance());
        double[] mean = free.mean();
        return PullPrior.shapes(context.mainLength()).stream().anyMatch(shape -> {
            double[] direction = states.onCards()
                    .mapToDouble(state -> shape.shape().at(states.onCard(state).distance()))
                    .toArray();
            double[] weights = Matrices.solve(root, direction);
            return Matrices.dot(weights, mean) > DETECTION_Z * Math.sqrt(Matrices.dot(weights, direction));
        });
    }
}
