package org.fairpoints.report;

import org.fairpoints.model.Fairness;
import org.fairpoints.model.Optimum;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.ValueCurves;

/** What the type editor shows of a scenario while a user types. */
public record Preview(Scenario scenario, Optimum optimum, Fairness fairness) {
    public static Preview of(Scenario scenario) {
        ValueCurves curves = ValueCurves.of(scenario);
        return new Preview(scenario, Optimum.of(curves), Fairness.of(curves));
    }
}
