package org.fairpoints.model;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.util.MathArrays;

/** Gauss-Hermite points and weights for the mean over a standard normal variable. */
public record NormalQuadrature(double[] points, double[] weights) {
    private static final List<NormalQuadrature> RULES =
            IntStream.rangeClosed(1, 15).mapToObj(NormalQuadrature::compute).toList();

    /** With 1 to 15 nodes. */
    public static NormalQuadrature of(int nodes) {
        return RULES.get(nodes - 1);
    }

    private static NormalQuadrature compute(int nodes) {
        GaussIntegrator rule = new GaussIntegratorFactory().hermite(nodes);
        return new NormalQuadrature(
                IntStream.range(0, nodes)
                        .mapToDouble(node -> Math.sqrt(2) * rule.getPoint(node))
                        .toArray(),
                MathArrays.normalizeArray(
                        IntStream.range(0, nodes).mapToDouble(rule::getWeight).toArray(), 1));
    }
}
