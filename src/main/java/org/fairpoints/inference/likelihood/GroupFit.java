package org.fairpoints.inference.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.support.Indices;
import org.fairpoints.support.Memo;
import org.fairpoints.support.Range;
import org.fairpoints.support.Work;

/**
 * The model fitted to one group of customers, with a free factor for every state of every card. A large group is fitted on
 * an even sample of itself, and one Newton step on a far larger one then finishes the fit (Le Cam's one-step estimator).
 *
 * @param parameters the maximum on the sample, within the bounds
 * @param evidence what the log says of the parameters, as a normal distribution. It may reach past the bounds by as much as chance explains.
 * @param modelCovariance what its covariance would be if the model were exactly right
 */
public record GroupFit(
        FitContext context,
        int[] customers,
        Histories sample,
        double[] parameters,
        Gaussian evidence,
        double[][] modelCovariance,
        boolean converged) {
    private static final int SAMPLE = 6000;

    /** Beyond this many customers the model's own errors outweigh chance, so intervals narrow no further. */
    private static final int MOST_TRUSTED = 30_000;

    /** The Newton step reads so many at most. What chance then leaves is half the variance that the intervals allow for. */
    private static final int MOST_READ = 2 * MOST_TRUSTED;

    /** In log-likelihood. The parameters are then within about half a standard error, and a Newton step does the rest. */
    private static final double CLOSE = 0.1;

    /** If the exact curvature sees more than this still to gain, the fit goes on and measures it again. */
    private static final double FAR = 2;

    private static final int MOST_ROUNDS = 4;

    /** Customers of a large log are read so many at a time. */
    private static final int CHUNK = 4096;

    /** The model's own variance is the floor up to so many customers, and falls in proportion beyond, down to this share of it. */
    private static final double FEW_CUSTOMERS = 400;

    private static final double LEAST_VARIANCE_SHARE = 0.25;

    /** The memo's table has the parameters, the evidence's mean, whether they converged, and the rows of both covariances. */
    public static GroupFit ofEverybody(FitContext context, Memo memo) {
        int[] customers = context.customersInFixedOrder();
        Histories sample = sampleOf(context, customers);
        double[][] table = memo.table("fit", () -> {
            GroupFit fit = of(context, customers, sample, GaussianPrior.start(context, sample));
            return Stream.of(
                            new double[][] {fit.parameters, fit.evidence.mean(), {fit.converged ? 1 : 0}},
                            fit.evidence.covariance(),
                            fit.modelCovariance)
                    .flatMap(Arrays::stream)
                    .toArray(double[][]::new);
        });
        int middle = 3 + table[0].length;
        return new GroupFit(
                context,
                customers,
                sample,
                table[0],
                new Gaussian(table[1], Arrays.copyOfRange(table, 3, middle)),
                Arrays.copyOfRange(table, middle, table.length),
                table[2][0] == 1);
    }

    /** The fit of some of these customers by themselves. */
    public GroupFit of(int[] some) {
        return of(context, some, sampleOf(context, some), parameters);
    }

    private static GroupFit of(FitContext context, int[] customers, Histories sample, double[] start) {
        Work work = context.work();
        double[] parameters = start;
        Objective objective = new Objective(
                new Likelihood(context, sample), GaussianPrior.weak(context, parameters[ParameterLayout.LOG_RATE]));
        parameters = BfgsOptimizer.maximize(objective, parameters, null, CLOSE, work);
        for (int round = 1; ; round++) {
            Likelihood.Value value = objective.at(parameters, true, work);
            Sandwich sandwich =
                    Sandwich.of(objective.curvature(parameters, work), value.scoreCovariance(), leastShare(sample));
            boolean converged = BfgsOptimizer.gainInSight(parameters, value.gradient(), sandwich.curvature()) < FAR;
            if (converged || round == MOST_ROUNDS) {
                Gaussian evidence = sample.size() == customers.length
                        ? newtonStep(parameters, value.gradient(), sandwich, 1)
                        : newtonStep(
                                parameters,
                                gradientPerSample(objective, evenSample(customers, MOST_READ), parameters),
                                sandwich,
                                sample.size() / (double) Math.min(customers.length, MOST_TRUSTED));
                return new GroupFit(
                        context, customers, sample, parameters, evidence, sandwich.modelCovariance(), converged);
            }
            parameters = BfgsOptimizer.maximize(objective, parameters, sandwich.curvature(), CLOSE, work);
        }
    }

    private static Histories sampleOf(FitContext context, int[] customers) {
        int[] sample = customers.length <= 2 * SAMPLE ? customers : evenSample(customers, SAMPLE);
        return new Histories(context, sample, context.ledger().periods());
    }

    /** A systematic sample of at most this size. The customers come in an order that is as good as random. */
    private static int[] evenSample(int[] customers, int most) {
        return Indices.evenSample(customers.length, Math.min(most, customers.length))
                .map(index -> customers[index])
                .toArray();
    }

    /**
     * Among few customers the scores vary too little as often as not, so the model's own variance is the floor. Among many,
     * regular customers may show that it is too wide.
     */
    private static double leastShare(Histories sample) {
        return new Range(LEAST_VARIANCE_SHARE, 1).clamp(FEW_CUSTOMERS / sample.size());
    }

    private static Gaussian newtonStep(
            double[] parameters, double[] gradient, Sandwich sandwich, double varianceShare) {
        Gaussian free = new Gaussian(
                MathArrays.ebeAdd(parameters, Matrices.times(sandwich.modelCovariance(), gradient)),
                sandwich.covariance());
        Gaussian held = AbsentHazards.areIn(free)
                ? AbsentHazards.heldAtZero(
                        free,
                        MathArrays.ebeAdd(
                                parameters, BfgsOptimizer.boundedStep(parameters, gradient, sandwich.curvature())))
                : free;
        return new Gaussian(
                held.mean(),
                Arrays.stream(held.covariance())
                        .map(row -> MathArrays.scale(varianceShare, row))
                        .toArray(double[][]::new));
    }

    /** The gradient over these customers, scaled down to the size of the sample. */
    private static double[] gradientPerSample(Objective objective, int[] customers, double[] parameters) {
        FitContext context = objective.likelihood().context();
        RateTables rates = new RateTables(context, parameters);
        List<Likelihood.Value> parts = context.work().map((customers.length + CHUNK - 1) / CHUNK, chunk -> {
            int[] some = Arrays.copyOfRange(customers, chunk * CHUNK, Math.min(customers.length, (chunk + 1) * CHUNK));
            return new Likelihood(
                            context,
                            new Histories(context, some, context.ledger().periods()))
                    .whole(rates);
        });
        return objective
                .withPriors(
                        Likelihood.Value.sum(parts, parameters.length, false),
                        parameters,
                        SAMPLE / (double) customers.length)
                .gradient();
    }

    /** The parameters that the sample's visits before a period give. */
    public double[] refitted(Histories earlier) {
        Objective objective = new Objective(
                new Likelihood(context, earlier), GaussianPrior.weak(context, parameters[ParameterLayout.LOG_RATE]));
        return BfgsOptimizer.maximize(objective, parameters, null, CLOSE, context.work());
    }

    /** The same evidence, centred on other parameters. */
    public GroupFit movedTo(double[] others) {
        return new GroupFit(
                context,
                customers,
                sample,
                others,
                new Gaussian(others, evidence.covariance()),
                modelCovariance,
                converged);
    }

    /** A fit for a few of these customers, who get their own median rate and borrow all else. */
    public GroupFit borrowedBy(int[] few) {
        Histories histories = sampleOf(context, few);
        List<GaussianPrior> priors = IntStream.range(0, parameters.length)
                .mapToObj(index -> GaussianPrior.on(
                        parameters.length, index, parameters[index], index == ParameterLayout.LOG_RATE ? 1 : 1e-4))
                .toList();
        double[] own = BfgsOptimizer.maximize(
                new Objective(new Likelihood(context, histories), priors),
                parameters,
                null,
                CLOSE / 10,
                context.work());
        return new GroupFit(context, few, histories, own, evidence, modelCovariance, true);
    }

    /** How many customers each of the sample stands for. */
    public double sampleWeight() {
        return customers.length / (double) Math.max(1, sample.size());
    }

    /** How many times more a weighted sum of the parameters varies than the model expects. */
    public double overdispersion(double[] weights) {
        double expected = Matrices.dot(weights, Matrices.times(modelCovariance, weights));
        return evidence.varianceOf(weights)
                * Math.min(customers.length, MOST_TRUSTED)
                / Math.min(sample.size(), MOST_TRUSTED)
                / expected;
    }
}
