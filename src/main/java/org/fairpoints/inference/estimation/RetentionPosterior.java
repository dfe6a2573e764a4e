package org.fairpoints.inference.estimation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.LeavingContrasts;
import org.fairpoints.model.CardResponse;
import org.fairpoints.model.Program;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.model.RetentionEffect;
import org.fairpoints.program.rules.Timeline;
import org.fairpoints.support.Interval;

/** Whether a program keeps customers. Draws from a wide prior are weighed by who left after a reward, in each half of a trial, and since a change. */
public final class RetentionPosterior {
    /**
     * Of three studies of whole programs, one found that most of the gain came from keeping customers (Gopalakrishnan and others,
     * 2021), and two found little gain of any kind (Leenheer and others, 2007; Nastasoiu and others, 2021).
     */
    private static final double CHANCE = 1.0 / 3;

    /** What a card that gives back the usual share takes off the log hazard is half-normal. Its mean of 0.3 gives about that study's gain. */
    private static final double DEVIATION = 0.375;

    private static final double USUAL_SHARE_BACK = 0.05;

    /** {@link RetentionEffect#half} lies within this factor of the usual one. */
    private static final double USUAL_HALF = 0.1;

    private static final double HALF_FACTOR = 4;

    /** The chance that it is rewards that keep customers, so that it shows after one. Otherwise membership does, and one card's log shows nothing. */
    private static final double CHANCE_BY_REWARDS = 0.75;

    /** Frequent customers have the most rewards, and may be more loyal without any: with this chance, and by a half-normal size. It is small, as the standard models of leaving take it to be 0. */
    private static final double CHANCE_LOYAL_ANYWAY = 0.15;

    private static final double LOYAL_ANYWAY_DEVIATION = 0.4;

    /** What the fit's own errors add to a contrast's. */
    public static final double MODEL_ERROR = 0.1;

    /** A contrast sees about this share of an effect: a reward holds a customer for more or less time than it counts, and the last leavers do not show yet. */
    public static final double SHARE_SEEN = 0.75;

    private static final int PRIOR_DRAWS = 10 * Draws.COUNT;

    private RetentionPosterior() {}

    /** Gives each draw of a card's effect its retention. */
    static Draws<CardEffect> addedTo(
            Draws<CardEffect> effects, FitContext context, LeavingContrasts contrasts, RandomDraws random) {
        double[] sizes = random.evenly(PRIOR_DRAWS);
        double[] halves = random.evenly(PRIOR_DRAWS);
        List<RetentionEffect> prior = IntStream.range(0, PRIOR_DRAWS)
                .mapToObj(draw -> {
                    double half = USUAL_HALF * FastMath.pow(HALF_FACTOR, 2 * halves[draw] - 1);
                    return new RetentionEffect(
                            PullPrior.spikeAndSlab(sizes[draw], CHANCE, DEVIATION) * (1 + half / USUAL_SHARE_BACK),
                            half);
                })
                // In order of size, so that resampling spreads the draws evenly over it.
                .sorted(Comparator.comparingDouble(RetentionEffect::size))
                .toList();
        int[] drawn = random.resample(
                RandomDraws.sharesOfLogs(logLikelihoods(prior, effects.best().response(), context, contrasts)),
                effects.all().size());
        return new Draws<>(
                effects.best(),
                IntStream.range(0, drawn.length)
                        .mapToObj(draw -> {
                            CardEffect effect = effects.all().get(draw);
                            return effect.with(effect.response()
                                    .with(effect.response().value().with(prior.get(drawn[draw]))));
                        })
                        .toList());
    }

    private static double[] logLikelihoods(
            List<RetentionEffect> prior, CardResponse response, FitContext context, LeavingContrasts contrasts) {
        double[] logs = new double[prior.size()];
        Program main = context.mainCard();
        ToDoubleFunction<Program> shareBack =
                program -> response.value().rewardShare() * response.scheme().rewardsPerVisit(program);
        double shareAfterReward = Math.max(0.1, contrasts.shareAfterReward());
        contrasts
                .afterReward()
                .ifPresent(seen -> Arrays.setAll(logs, draw -> {
                    double kept =
                            SHARE_SEEN * prior.get(draw).logLeaving(shareBack.applyAsDouble(main)) / shareAfterReward;
                    return FastMath.log(CHANCE_BY_REWARDS * withLoyalty(seen, kept)
                            + (1 - CHANCE_BY_REWARDS) * withLoyalty(seen, 0));
                }));
        record Compared(Program from, Program to, Optional<Interval> contrast) {}
        Timeline timeline = context.ledger().timeline();
        Stream.concat(
                        timeline.trials().stream()
                                .map(trial -> new Compared(trial.usual(), trial.program(), contrasts.in(trial))),
                        IntStream.range(0, timeline.periods())
                                .mapToObj(timeline::ofShop)
                                .distinct()
                                .filter(program -> !program.equals(main))
                                .map(program -> new Compared(main, program, contrasts.under(program))))
                .forEach(compared -> compared.contrast.ifPresent(seen -> Arrays.setAll(logs, draw -> {
                    RetentionEffect retention = prior.get(draw);
                    double expected = SHARE_SEEN
                            * (retention.logLeaving(shareBack.applyAsDouble(compared.to))
                                    - retention.logLeaving(shareBack.applyAsDouble(compared.from)));
                    return logs[draw]
                            + FastMath.log(density(
                                    seen.estimate() - expected, FastMath.hypot(seen.standardError(), MODEL_ERROR)));
                })));
        return logs;
    }

    /** The density of a contrast after a reward. A normal error less a half-normal loyalty has the skew-normal distribution. */
    private static double withLoyalty(Interval seen, double expected) {
        double error = FastMath.hypot(seen.standardError(), MODEL_ERROR);
        double wider = FastMath.hypot(error, LOYAL_ANYWAY_DEVIATION);
        double excess = expected - seen.estimate();
        return (1 - CHANCE_LOYAL_ANYWAY) * density(excess, error)
                + CHANCE_LOYAL_ANYWAY
                        * density(excess, wider)
                        * FastMath.exp(RandomDraws.logTwiceAbove(excess * LOYAL_ANYWAY_DEVIATION / error / wider));
    }

    /** Normal, up to a constant. */
    private static double density(double miss, double deviation) {
        return FastMath.exp(-miss * miss / (2 * deviation * deviation)) / deviation;
    }
}
