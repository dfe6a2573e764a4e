package org.fairpoints.paper.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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

    /**
     * The largest remainder method: whole numbers in proportion to shares that sum to 1, with at least {@code least} for
     * each share above 0.
     */
    public static int[] apportion(double[] shares, int total, int least) {
        int[] counts = Arrays.stream(shares)
                .mapToInt(share -> share > 0 ? Math.max(least, (int) (share * total)) : 0)
                .toArray();
        List<Integer> indices = IntStream.range(0, counts.length).boxed().toList();
        Comparator<Integer> byRemainder = Comparator.comparingDouble(index -> shares[index] * total - counts[index]);
        int given = Arrays.stream(counts).sum();
        for (; given < total; given++) {
            counts[Collections.max(indices, byRemainder)]++;
        }
        for (; given > total; given--) {
            List<Integer> spare =
                    indices.stream().filter(index -> counts[index] > least).toList();
            counts[Collections.min(spare, byRemainder)]--;
        }
        return counts;
    }
}
