package org.fairpoints.model;

import java.util.List;

/** The value of every program, for each type and overall. */
public record ValueCurves(Scenario scenario, List<ValueCurve> byType, ValueCurve overall) {
    public static ValueCurves of(Scenario scenario) {

        List<ValueCurve> byType =
                scenario.types().stream().map(type -> type.lasting(scenario)).toList();
        double[] shares = scenario.shares();
        ValueCurve.Sum overall = new ValueCurve.Sum(scenario.ladder());
        for (int type = 0; type < shares.length; type++) {
            overall.add(shares[type], byType.get(type));
        }
        return new ValueCurves(scenario, byType, overall.curve());
    }
}
