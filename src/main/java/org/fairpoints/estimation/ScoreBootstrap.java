package org.fairpoints.estimation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fairpoints.model.PullShape;
import org.fairpoints.model.Rates;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Work;

/**
 * A score bootstrap. The gradient is perturbed as resampling whole customers would perturb it, and the local model is
 * maximised again. Real customers are burstier than the model, and this takes that into account where a
 * likelihood-ratio test would not.
 */
final class ScoreBootstrap {
    static final int DRAWS = 400;

    /** Half the usual 5%: a false alarm costs more here than a miss. */
    private static final double FALSE_ALARMS = 0.025;

    final List<FittedParameters> draws;

    /** How much of the information that the model expects from the visits is really there, at most 1. */
    final double efficiency;

    private final GroupFit fit;
    private final QuadraticModel model;
    private final List<double[]> profiledNoise;

    ScoreBootstrap(GroupFit fit, QuadraticModel model, int informativeCustomers, Seeds seeds) {
        this.fit = fit;
        this.model = model;
        Work work = fit.context.work();
        double[][] root = Matrices.root(
                        fit.sampleObjective().scoreCovariance(fit.fitted().parameters(), GaussianPrior::evidence, work))
                .getData();
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(seeds.stream());
        List<double[]> noise = new ArrayList<>();
        while (noise.size() < DRAWS) {
            double[] draw = Matrices.times(root, normal.samples(root.length).toArray());
            noise.add(draw);
            noise.add(MathArrays.scale(-1, draw));
        }
        double[] direction = fade(fit.fitted().pull().beta());
        double exact = variance(
                        IntStream.range(0, root.length)
                                .mapToObj(column -> model.profiled(Arrays.stream(root)
                                        .mapToDouble(row -> row[column])
                                        .toArray()))
                                .toList(),
                        direction)
                * root.length;
        double drawn = variance(noise.stream().map(model::profiled).toList(), direction);
        double expected = Matrices.dot(direction, Matrices.times(model.schurComplement, direction));
        this.efficiency = Math.min(1, expected / exact);
        // With few customers the scatter is too small as often as not: never go below the model's own variance.
        double scale = Math.sqrt(Math.max(exact, expected) / drawn) * (1 + 3.0 / informativeCustomers);
        noise.forEach(draw -> MathArrays.scaleInPlace(scale, draw));
        this.profiledNoise = noise.stream().map(model::profiled).toList();
        this.draws = work.map(
                DRAWS,
                draw -> model.maximum(MathArrays.ebeAdd(fit.gradient(), noise.get(draw)))
                        .to());
    }

    private double[] fade(double beta) {
        return new PullShape(beta).at(fit.context.layout().distances);
    }

    private static double variance(List<double[]> vectors, double[] direction) {
        return vectors.stream()
                        .mapToDouble(vector -> Matrices.dot(vector, direction))
                        .map(value -> value * value)
                        .average()
                        .orElseThrow()
                + 1e-12;
    }

    /** Without a pull the shape β means nothing, so the test takes the best score over all values of β, in data and draws alike. */
    boolean detected() {
        List<double[]> directions = Arrays.stream(QuadraticModel.betaGrid(requireNonNull(fit.betas())))
                .mapToObj(this::fade)
                .map(fade -> MathArrays.scale(1 / Math.sqrt(variance(profiledNoise, fade)), fade))
                .toList();
        ToDoubleFunction<double[]> bestScore = slope -> directions.stream()
                .mapToDouble(direction -> Matrices.dot(direction, slope))
                .max()
                .orElseThrow();
        double seen = bestScore.applyAsDouble(model.profiledWithoutPull(fit.gradient()));
        return fit.fitted().pull().strength() > 0
                && profiledNoise.stream()
                                .filter(noise -> bestScore.applyAsDouble(noise) >= seen)
                                .count()
                        < FALSE_ALARMS * DRAWS;
    }

    Interval lift(boolean detected) {
        int threshold = fit.context.liftThreshold();
        Interval lift = Interval.ofDraws(
                fit.fitted().pull().lift(threshold),
                draws.stream().mapToDouble(draw -> draw.pull().lift(threshold)).toArray());
        return detected ? lift : new Interval(lift.estimate(), 1, lift.high());
    }

    /** The median customer's chance of a visit at each distance: on the curve, and with that distance set free. */
    List<Fit.DistanceCheck> byDistance() {
        ParameterLayout layout = fit.context.layout();
        double[] slope = model.profiled(fit.gradient());
        List<Fit.DistanceCheck> checks = new ArrayList<>();
        for (int index = 0; index < slope.length; index++) {
            int visits = fit.everybody.visitsIn(ParameterLayout.FIRST_DISTANCE_STATE + index);
            double information = model.schurComplement[index][index];
            if (visits > 0 && information > 0.1) {
                double[] unit = new double[slope.length];
                unit[index] = 1;
                double error =
                        Interval.Z90 * Math.sqrt(Math.max(information, variance(profiledNoise, unit))) / information;
                double fitted = fit.fitted().medianRate() * fit.fitted().pull().multiplier(layout.distances[index]);
                double observed = fitted * Math.max(0.05, 1 + slope[index] / information);
                checks.add(new Fit.DistanceCheck(
                        layout.distances[index],
                        visits,
                        new Interval(
                                Rates.toChance(observed),
                                Rates.toChance(observed * FastMath.exp(-error)),
                                Rates.toChance(observed * FastMath.exp(error))),
                        Rates.toChance(fitted)));
            }
        }
        return checks;
    }
}
