package org.fairpoints.inference.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.inference.likelihood.Gaussian;
import org.fairpoints.inference.likelihood.Matrices;
import org.fairpoints.inference.likelihood.ParameterLayout;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.support.Seeds;
import org.jspecify.annotations.Nullable;

/**
 * Completes each draw of a card's effect with the ways of leaving, fading and the spread of rates that go with it. Those
 * that a shop may well lack have {@link SpikeAndSlab} priors, and are drawn by Gibbs sampling.
 *
 * @param curve null where the pull is assumed, and so says nothing of the rest
 */
record BehaviourPosterior(Gaussian evidence, @Nullable CardCurve curve, double fadingOffset) {
    /** The chances are our own judgement, and the sizes are what would plainly matter to a shop. */
    private static final Map<Integer, SpikeAndSlab> PRIORS = Map.of(
            ParameterLayout.LEAVE_VISIT,
            new SpikeAndSlab(0.25, 0.04, true),
            ParameterLayout.LEAVE_REWARD,
            new SpikeAndSlab(0.25, 0.12, true),
            ParameterLayout.LEAVE_EARLY,
            new SpikeAndSlab(0.4, 0.15, true),
            ParameterLayout.LEAVE_TIME,
            new SpikeAndSlab(0.9, 2, true),
            ParameterLayout.LOCK_IN,
            new SpikeAndSlab(0.2, 1.2, true),
            ParameterLayout.FADING,
            new SpikeAndSlab(0.25, 1, true),
            ParameterLayout.PULL_BY_RATE,
            new SpikeAndSlab(0.3, 0.35, false));

    private static final int[] ALWAYS = {
        ParameterLayout.LOG_RATE, ParameterLayout.LOG_SPREAD, ParameterLayout.SKEW, ParameterLayout.LEAVE_FIRST
    };
    private static final int[] WITHOUT_CARD = {
        ParameterLayout.LEAVE_EARLY, ParameterLayout.LEAVE_VISIT, ParameterLayout.LEAVE_TIME, ParameterLayout.FADING
    };
    private static final int[] WITH_CARD = {
        ParameterLayout.LEAVE_REWARD, ParameterLayout.LOCK_IN, ParameterLayout.PULL_BY_RATE
    };

    /** Leaving with time and after a visit trade off closely, so the chain takes several sweeps to forget where it was. */
    private static final int SWEEPS = 15;

    Draws<Behaviour> draws(Draws<CardEffect> effects, Seeds seeds) {
        RandomDraws random = new RandomDraws(seeds);
        int[] optional = curve == null ? WITHOUT_CARD : concat(WITHOUT_CARD, WITH_CARD);
        Gaussian.Regression given = evidence.regression(optional, factorIndices());
        double[][] precision = Matrices.inverse(given.covariance());
        Completion rest = new Completion(ALWAYS, optional);
        double[] values = new double[optional.length];
        // The chain starts from nothing, so its first sweeps are dropped.
        sweep(values, optional, given.meanGiven(factors(effects.best())), precision, 10 * SWEEPS, random);
        List<Behaviour> draws = new ArrayList<>();
        for (CardEffect effect : effects.all()) {
            sweep(values, optional, given.meanGiven(factors(effect)), precision, SWEEPS, random);
            draws.add(rest.of(effect, values, random.standard(ALWAYS.length)));
        }
        // The best estimate has what most draws have, at its mean over the draws that agree with it on all of that.
        List<Behaviour> alike = draws;
        for (int parameter : optional) {
            boolean present =
                    2 * alike.stream().filter(draw -> draw.get(parameter) != 0).count() > alike.size();
            alike = alike.stream()
                    .filter(draw -> draw.get(parameter) != 0 == present)
                    .toList();
        }
        List<Behaviour> typical = alike;
        Arrays.setAll(
                values,
                index -> typical.stream()
                        .mapToDouble(draw -> draw.get(optional[index]))
                        .average()
                        .orElseThrow());
        return new Draws<>(rest.of(effects.best(), values, new double[ALWAYS.length]), draws);
    }

    /** For a segment: it is too small to tell the optional ways apart, so it shares those of all customers, in each of their draws. */
    Draws<Behaviour> sharing(Draws<CardEffect> effects, Draws<Behaviour> pooled, Seeds seeds) {
        RandomDraws random = new RandomDraws(seeds);
        int[] own = concat(ALWAYS, new int[] {ParameterLayout.LEAVE_TIME});
        int[] shared = {
            ParameterLayout.LEAVE_EARLY,
            ParameterLayout.LEAVE_VISIT,
            ParameterLayout.FADING,
            ParameterLayout.LEAVE_REWARD,
            ParameterLayout.LOCK_IN
        };
        Completion rest = new Completion(own, shared);
        Draws<double[]> noise = new Draws<>(
                new double[own.length],
                Stream.generate(() -> random.standard(own.length))
                        .limit(pooled.all().size())
                        .toList());
        return pooled.with(effects, (all, effect) -> new Behaviour(all.parameters(), effect, fadingOffset))
                .with(
                        noise,
                        (draw, normal) -> rest.of(draw.effect(), Matrices.pick(draw.parameters(), shared), normal));
    }

    private static void sweep(
            double[] values, int[] parameters, double[] mean, double[][] precision, int sweeps, RandomDraws random) {
        SpikeAndSlab[] priors = Arrays.stream(parameters).mapToObj(PRIORS::get).toArray(SpikeAndSlab[]::new);
        double[] misses = MathArrays.ebeSubtract(values, mean);
        for (int step = 0; step < sweeps * values.length; step++) {
            int index = step % values.length;
            double own = precision[index][index];
            double estimate = values[index] - Matrices.dot(precision[index], misses) / own;
            values[index] = priors[index].draw(estimate, 1 / own, random);
            misses[index] = values[index] - mean[index];
        }
    }

    private int[] factorIndices() {
        return curve == null ? new int[0] : curve.parameters();
    }

    private double[] factors(CardEffect effect) {
        return curve == null ? new double[0] : curve.factors(effect);
    }

    private static int[] concat(int[] one, int[] other) {
        return IntStream.concat(Arrays.stream(one), Arrays.stream(other)).toArray();
    }

    /** Draws some parameters once the card's factors and some others are known. */
    private final class Completion {
        private final int[] wanted;
        private final int[] known;
        private final Gaussian.Regression regression;
        private final double[][] root;

        Completion(int[] wanted, int[] known) {
            this.wanted = wanted;
            this.known = known;
            this.regression = evidence.regression(wanted, concat(known, factorIndices()));
            this.root = Matrices.cholesky(regression.covariance());
        }

        Behaviour of(CardEffect effect, double[] knownValues, double[] noise) {
            double[] drawn = MathArrays.ebeAdd(
                    regression.meanGiven(MathArrays.concatenate(knownValues, factors(effect))),
                    Matrices.times(root, noise));
            double[] parameters = new double[Behaviour.PARAMETERS];
            for (int index = 0; index < known.length; index++) {
                parameters[known[index]] = knownValues[index];
            }
            for (int index = 0; index < wanted.length; index++) {
                parameters[wanted[index]] =
                        ParameterLayout.bounds(wanted[index]).clamp(drawn[index]);
            }
            return new Behaviour(parameters, effect, fadingOffset);
        }
    }
}
