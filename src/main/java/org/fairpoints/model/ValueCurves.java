package org.fairpoints.model;

import java.util.List;

/** The value of every program, for each type and overall. */
public record ValueCurves(Scenario scenario, List<ValueCurve> byType, ValueCurve overall) {
    public static ValueCurves of(Scenario scenario) {
        List<ValueCurve> byType =
                scenario.types().stream().map(type -> type.lasting(scenario)).toList();
        return new ValueCurves(
                scenario, byType, ValueCurve.weightedSum(scenario.ladder(), scenario.shares(), byType::get));
    }
}
