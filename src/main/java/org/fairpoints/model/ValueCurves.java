package org.fairpoints.model;

import java.util.List;

/** The value of every threshold, for each type and overall. Index 0 is no program. */
public record ValueCurves(Scenario scenario, List<double[]> byType, double[] overall) {
    public static ValueCurves of(Scenario scenario) {
        Economics economics = scenario.economics();
        List<double[]> byType = scenario.types().stream()
                .map(type -> type.values(scenario.maxThreshold(), economics))
                .toList();
        double[] shares = scenario.shares();
        double[] overall = new double[scenario.maxThreshold() + 1];
        for (int type = 0; type < shares.length; type++) {
            for (int threshold = 0; threshold < overall.length; threshold++) {
                overall[threshold] += shares[type] * byType.get(type)[threshold];
            }
        }
        return new ValueCurves(scenario, byType, overall);
    }
}
