package org.fairpoints.api.functions;

import org.fairpoints.api.functions.Requests.BoundsRequest;
import org.fairpoints.api.functions.Requests.ScenarioInput;
import org.fairpoints.api.invocation.Invocation;
import org.fairpoints.decision.prospects.StatedShops;
import org.fairpoints.decision.prospects.Valuation;
import org.fairpoints.model.Fairness;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Optimum;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.ScenarioRanges;
import org.fairpoints.model.ValueCurves;
import org.fairpoints.paper.guarantees.Guarantees;
import org.fairpoints.paper.simulation.SimulationConfig;
import org.fairpoints.support.Call;
import org.fairpoints.support.Require;
import org.fairpoints.support.Warning;

/** The functions that need only a scenario and a formula. */
final class ScenarioFunctions {
    private ScenarioFunctions() {}

    static Optimum optimize(ScenarioInput request, Invocation invocation) {
        return Optimum.of(curves(Inputs.centralScenario(request, invocation), invocation));
    }

    static Fairness pof(ScenarioInput request, Invocation invocation) {
        ScenarioRanges stated = Inputs.scenario(request, null, invocation);
        Scenario central = stated.central();
        ValueCurves curves = curves(central, invocation);
        if (stated.isExact()) {
            return Fairness.of(curves);
        }
        MoneyRanges money = MoneyRanges.exactly(central.economics(), 0);
        return new Valuation(StatedShops.of(stated, Program.NONE, 1), money, invocation.call.work()).fairness(false);
    }

    private static ValueCurves curves(Scenario scenario, Invocation invocation) {
        ValueCurves curves = ValueCurves.of(scenario);
        warnIfAtLimit(curves.overall().best(), curves.scenario(), invocation.call);
        return curves;
    }

    static void warnIfAtLimit(Program best, Scenario scenario, Call call) {
        int limit = scenario.maxThreshold();
        if (best.threshold() == limit) {
            call.warn(
                    Warning.Code.BEST_AT_LIMIT,
                    "The best threshold is the highest considered, " + limit
                            + ". A higher `maxThreshold` may find a better one.");
        }
    }

    static Guarantees bounds(BoundsRequest request, Invocation invocation) {
        Scenario scenario = Inputs.paperScenario(request.input(), invocation);
        int customers = invocation.inForce("customers", request.customers(), SimulationFunctions.customers(scenario));
        int horizon = invocation.inForce("horizon", request.horizon(), SimulationFunctions.HORIZON);
        double failureChance = invocation.inForce("failureChance", request.failureChance(), 0.001);
        Require.between("customers", customers, 1, SimulationConfig.MOST_CUSTOMERS);
        Require.between("horizon", horizon, 1, Integer.MAX_VALUE);
        Require.between("failureChance", failureChance, 1e-12, 0.5);
        invocation.call.limits().requireTime("the exact mixing times", Guarantees.seconds(scenario), share -> {
            // The time grows as the fourth power of the longest card.
            double longest = Math.min(Guarantees.LONGEST_EXACT, scenario.maxThreshold()) * Math.sqrt(Math.sqrt(share));
            return "A `maxThreshold` of " + Math.max(1, (int) longest - 1) + " would fit, or fewer types.";
        });
        if (scenario.types().stream().anyMatch(type -> type.spread() > 0)) {
            invocation.call.warn(
                    Warning.Code.IGNORED_VALUE,
                    "The paper has no spread within a type, so these figures are for each type's median customer.");
        }
        Guarantees guarantees = Guarantees.of(scenario, customers, horizon, failureChance, invocation.call.work());
        guarantees.reasons().forEach(reason -> invocation.call.warn(Warning.Code.PAPER_MODEL, reason));
        return guarantees;
    }
}
