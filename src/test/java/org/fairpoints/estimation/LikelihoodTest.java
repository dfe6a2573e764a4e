package org.fairpoints.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.support.Call;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Work;
import org.fairpoints.table.Source;
import org.junit.jupiter.api.Test;

class LikelihoodTest {
    private final PlantedShop shop = new PlantedShop(1, 40, 0.4, 30).trade(120, 4);
    private final Call call = new Call(Limits.forCommandLine(), Work.on(1));
    private final FitContext context = FitContext.of(Calls.ledger(Source.of(shop.csv())), call);
    private final Likelihood likelihood = new Likelihood(
            context.histories(context.customersInFixedOrder(), context.ledger().periods()), context.layout(), 1);

    @Test
    void equalsADayByDaySumOverAFineGridOfRates() {
        double[] parameters = new double[context.layout().size];
        parameters[ParameterLayout.MEDIAN_RATE] = Math.log(0.3);
        parameters[ParameterLayout.SPREAD] = Math.log(0.8);
        parameters[ParameterLayout.FIRST_DROPOUT] = Math.log(0.25 / 0.75);
        parameters[ParameterLayout.LATER_DROPOUT] = Math.log(0.05 / 0.95);
        IntStream.rangeClosed(0, 4)
                .forEach(distance ->
                        parameters[context.layout().firstDistance + distance] = Math.log(2 - distance / 4.0));
        int lastDay = shop.sales().get(shop.sales().size() - 1).day();
        double expected = 0;
        for (List<PlantedShop.Sale> sales : shop.sales().stream()
                .collect(Collectors.groupingBy(PlantedShop.Sale::customer))
                .values()) {
            double total = 0;
            for (int node = -700; node <= 700; node++) {
                double z = node / 100.0;
                double chance = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / 100;
                for (int visit = 0; visit < sales.size(); visit++) {
                    double miss = Math.exp(-0.3
                            * Math.exp(0.8 * z)
                            * (2 - (4 - sales.get(visit).balanceAfter()) / 4.0));
                    double leave = visit == 0 ? 0.25 : 0.05;
                    chance *= visit + 1 < sales.size()
                            ? (1 - leave)
                                    * Math.pow(
                                            miss,
                                            sales.get(visit + 1).day()
                                                    - sales.get(visit).day()
                                                    - 1)
                                    * (1 - miss)
                            : leave
                                    + (1 - leave)
                                            * Math.pow(
                                                    miss,
                                                    lastDay - sales.get(visit).day());
                }
                total += chance;
            }
            expected += Math.log(total);
        }
        assertThat(likelihood.at(parameters, false, Work.on(1)).log()).isCloseTo(expected, within(1e-3));
    }

    @Test
    void theGradientIsTheDerivative() {
        double[] parameters =
                new Random(1).doubles(context.layout().size, -0.6, 0).toArray();
        double[] gradient = likelihood.at(parameters, false, Work.on(1)).gradient();
        for (int index = 0; index < parameters.length; index++) {
            double[] up = parameters.clone();
            double[] down = parameters.clone();
            up[index] += 1e-4;
            down[index] -= 1e-4;
            assertThat(gradient[index])
                    .isCloseTo(
                            (likelihood.at(up, false, Work.on(1)).log() - likelihood.at(down, false, Work.on(1)).log())
                                    / 2e-4,
                            within(0.02));
        }
    }
}
