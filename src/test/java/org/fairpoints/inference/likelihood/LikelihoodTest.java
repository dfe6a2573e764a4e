package org.fairpoints.inference.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.input.table.Source;
import org.fairpoints.model.Program;
import org.fairpoints.support.Call;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LikelihoodTest {
    private final PlantedShop shop = new PlantedShop(1, 40, 0.4, 30)
            .with(planted -> planted.leaveDaily = 0.01)
            .trade(120, 4);
    private final FitContext context =
            FitContext.of(Calls.ledger(Source.of(shop.csv())), new Call(Limits.forCommandLine(), Work.on(1)));
    private final Likelihood likelihood = new Likelihood(
            context,
            new Histories(
                    context, context.customersInFixedOrder(), context.ledger().periods()));

    @Test
    void equalsADayByDaySumOverAFineGridOfRates() {
        double[] parameters = new double[context.layout().size()];
        parameters[ParameterLayout.LOG_RATE] = Math.log(0.3);
        parameters[ParameterLayout.LOG_SPREAD] = Math.log(0.8);
        parameters[ParameterLayout.SKEW] = -0.2;
        parameters[ParameterLayout.LEAVE_FIRST] = -Math.log(0.75);
        parameters[ParameterLayout.LEAVE_VISIT] = -Math.log(0.97);
        parameters[ParameterLayout.LEAVE_REWARD] = -Math.log(0.9);
        parameters[ParameterLayout.LEAVE_TIME] = 0.01 * context.calendar().openPeriodsPerYear();
        parameters[ParameterLayout.LEAVE_EARLY] = 0.2;
        parameters[ParameterLayout.LOCK_IN] = 1.2;
        parameters[ParameterLayout.PULL_BY_RATE] = -0.3;
        parameters[ParameterLayout.AFTER_REWARD] = Math.log(0.5);
        IntStream.rangeClosed(0, 4)
                .forEach(distance ->
                        parameters[context.layout().state(context.states().of(new Program(4), 4 - distance, 0))] =
                                Math.log(2 - distance / 4.0));
        double expected = 0;
        for (List<PlantedShop.Sale> sales : shop.sales().stream()
                .collect(Collectors.groupingBy(PlantedShop.Sale::customer))
                .values()) {
            expected += Math.log(IntStream.rangeClosed(-600, 600)
                    .mapToDouble(node ->
                            Math.exp(-node * node / 2e4) / Math.sqrt(2 * Math.PI) / 100 * chanceOf(sales, node / 100.0))
                    .sum());
        }
        assertThat(likelihood.at(parameters, false, Work.on(1)).log()).isCloseTo(expected, within(0.01));
    }

    /** Follows the chances of being there and of having left, one day at a time. */
    private double chanceOf(List<PlantedShop.Sale> sales, double z) {
        int lastDay = shop.sales().get(shop.sales().size() - 1).day();
        double there = 1;
        double left = 0;
        for (int visit = 0; visit < sales.size(); visit++) {
            PlantedShop.Sale sale = sales.get(visit);
            int distance = 4 - sale.balanceAfter();
            double rate = 0.3
                    * Math.exp(0.8 * Math.expm1(-0.2 * z) / -0.2)
                    * (2 - distance / 4.0)
                    * Math.exp(-0.3 * z * Math.exp(-3 * distance / 4.0))
                    * (sale.reward() ? 0.5 : 1);
            double staysADay = Math.exp(-0.01 * (visit < 5 ? 1 : Math.exp(-1.2 * (sale.balanceAfter() / 4.0 - 0.5))));
            double stays =
                    0.97 * (visit == 0 ? 0.75 : Math.exp(-0.2 / Math.pow(2, visit - 1))) * (sale.reward() ? 0.9 : 1);
            left = there * (1 - stays);
            there *= stays;
            boolean last = visit + 1 == sales.size();
            int end = last ? lastDay : sales.get(visit + 1).day();
            for (int day = sale.day() + 1; day <= end; day++) {
                left += there * (1 - staysADay);
                there *= staysADay * (day == end && !last ? 1 - Math.exp(-rate) : Math.exp(-rate));
            }
        }
        return there + left;
    }

    /** One customer's log-likelihood with its first and second derivatives. */
    private record Derivatives(double log, double[] score, double[][] hessian) {}

    private Derivatives of(int customer, RateTables rates) {
        SpellSlopes slopes = new SpellSlopes(context, likelihood.histories(), rates);
        CustomerPosterior posterior = new CustomerPosterior(likelihood.histories(), rates);
        CustomerScore one = new CustomerScore(slopes, posterior);
        CustomerHessian hessian = new CustomerHessian(slopes, posterior);
        posterior.compute(customer);
        hessian.add(customer);
        posterior.compute(customer);
        return new Derivatives(one.compute(customer), one.score, hessian.sum());
    }

    private double[] someParameters(int seed) {
        double[] parameters =
                new Random(seed).doubles(context.layout().size(), -0.4, 0).toArray();
        IntStream.rangeClosed(ParameterLayout.LEAVE_FIRST, ParameterLayout.FADING)
                .forEach(index -> parameters[index] *= -1);
        parameters[ParameterLayout.STAY_SPREAD] *= -5;
        parameters[ParameterLayout.LOG_RATE] -= seed;
        parameters[ParameterLayout.LEAVE_TIME] *= 1 + 10 * seed;
        return parameters;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3})
    void theScoreAndTheHessianEqualDifferences(int seed) {
        double[] parameters = someParameters(seed);
        RateTables rates = new RateTables(context, parameters);
        for (int index = 0; index < parameters.length; index++) {
            double[] up = parameters.clone();
            up[index] += 1e-7;
            double[] down = parameters.clone();
            down[index] -= 1e-7;
            RateTables raised = new RateTables(context, up);
            RateTables lowered = new RateTables(context, down);
            for (int customer = 0; customer < likelihood.histories().size(); customer++) {
                Derivatives here = of(customer, rates);
                Derivatives above = of(customer, raised);
                Derivatives below = of(customer, lowered);
                assertThat(here.score[index])
                        .as("parameter " + index)
                        .isCloseTo((above.log - below.log) / 2e-7, within(0.002));
                assertThat(here.hessian[index])
                        .as("row " + index)
                        .containsExactly(
                                MathArrays.scale(5e6, MathArrays.ebeSubtract(above.score, below.score)), within(0.002));
            }
        }
    }

    @Test
    void theCurvatureOfAllIsWithinTwoPercentOfTheirExactSum() {
        double[] parameters = someParameters(1);
        RateTables rates = new RateTables(context, parameters);
        double[][] exact = new double[parameters.length][parameters.length];
        for (int customer = 0; customer < likelihood.histories().size(); customer++) {
            double[][] own = of(customer, rates).hessian;
            IntStream.range(0, exact.length).forEach(row -> Matrices.add(exact[row], -1, own[row]));
        }
        RealMatrix expected = MatrixUtils.createRealMatrix(exact);
        RealMatrix rough = MatrixUtils.createRealMatrix(likelihood.curvature(parameters, Work.on(1)));
        assertThat(rough.subtract(expected).getFrobeniusNorm()).isLessThan(0.02 * expected.getFrobeniusNorm());
    }
}
