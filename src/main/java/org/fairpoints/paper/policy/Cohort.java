package org.fairpoints.paper.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.NormalQuadrature;
import org.fairpoints.model.Scenario;

/**
 * Simulated customers who are all alike. A type with a spread becomes a few cohorts, at Gauss-Hermite nodes.
 *
 * @param shareOfType the part of its type that the cohort stands for
 * @param customers how many are simulated: as near to its share as whole numbers allow, and at least one
 */
public record Cohort(int type, double shareOfType, double baseline, int customers) {

    public static List<Cohort> of(Scenario scenario, int customers) {
        int[] byType = apportion(scenario.shares(), customers, 1);
        List<Cohort> cohorts = new ArrayList<>();
        for (int index = 0; index < byType.length; index++) {
            CustomerType type = scenario.types().get(index);
            int nodes = Math.min(byType[index], type.spread() == 0 ? 1 : type.spread() < 0.9 ? 3 : 5);
            if (nodes == 0) {
                continue;
            }
            NormalQuadrature rule = NormalQuadrature.of(nodes);
            double[] weights = rule.weights();
            int[] byNode = apportion(weights, byType[index], 1);
            for (int node = 0; node < nodes; node++) {
                cohorts.add(new Cohort(index, weights[node], type.baselineAt(rule.points()[node]), byNode[node]));
            }
        }
        return cohorts;
    }

    /** Whole numbers in proportion to shares that sum to 1, with at least {@code least} for each share above 0. */
    public static int[] apportion(double[] shares, int total, int least) {
        int[] counts = Arrays.stream(shares)
                .mapToInt(share -> share > 0 ? Math.max(least, (int) (share * total)) : 0)
                .toArray();
        Comparator<Integer> byShortfall = Comparator.comparingDouble(index -> shares[index] * total - counts[index]);
        for (int missing = total - Arrays.stream(counts).sum(); missing != 0; missing -= Integer.signum(missing)) {
            if (missing > 0) {
                counts[
                        IntStream.range(0, counts.length)
                                .boxed()
                                .max(byShortfall)
                                .orElseThrow()]++;
            } else {
                counts[
                        IntStream.range(0, counts.length)
                                .filter(index -> counts[index] > least)
                                .boxed()
                                .min(byShortfall)
                                .orElseThrow()]--;
            }
        }
        return counts;
    }
}
