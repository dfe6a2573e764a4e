package org.fairpoints.decision.advice;

import java.util.List;
import org.apache.commons.math3.util.Precision;
import org.fairpoints.model.Economics;
import org.fairpoints.model.ScenarioRanges;
import org.fairpoints.support.Range;
import org.fairpoints.support.Work;

/** Decides on a scenario, and again along each of its ranges, so that no step rests on the middle of one. */
record ScenarioCheck(AdviceBasis basis, boolean allowRaise, double years) {
    /** An edge is found to this share of its range. */
    private static final int STEPS = 20;

    Decision decision(List<Flip> flips) {
        if (flips.isEmpty()) {
            return Decision.known(basis.prospects(), allowRaise, years);
        }
        return flips.stream().anyMatch(flip -> flip.at() != null)
                ? new Decision(Action.WAIT, basis.current(), Reason.RANGES_TOO_WIDE)
                : Decision.withinRanges(
                        at(basis.stated().figures().get(0), STEPS / 2), basis.prospects(), allowRaise, years);
    }

    List<Flip> flips(Work work) {
        List<ScenarioRanges.Input> inputs = basis.stated().figures();
        return work.map(inputs.size(), index -> flip(inputs.get(index)));
    }

    private Flip flip(ScenarioRanges.Input input) {
        Range range = input.range();
        Action top = at(input, STEPS).action();
        int lowest = at(input, 0).action() != top ? 0 : at(input, STEPS / 2).action() != top ? STEPS / 2 : STEPS;
        if (lowest == STEPS) {
            return new Flip(
                    input.name(), range.at(0.5), range.low(), range.high(), null, null, null, null, null, input.name());
        }
        int below = lowest;
        for (int above = STEPS; above - below > 1; ) {
            int between = (below + above) / 2;
            if (at(input, between).action() == top) {
                above = between;
            } else {
                below = between;
            }
        }
        Flip.Example edge = example(input, below);
        return new Flip(
                input.name(),
                range.at(0.5),
                range.low(),
                range.high(),
                edge.value(),
                edge.action(),
                edge.threshold(),
                example(input, lowest),
                example(input, STEPS),
                input.name());
    }

    private static double valueAt(ScenarioRanges.Input input, int step) {
        return Precision.round(input.range().at(step / (double) STEPS), 9);
    }

    private Decision at(ScenarioRanges.Input input, int step) {
        return Decision.known(basis.prospectsWith(input, valueAt(input, step)), allowRaise, years);
    }

    private Flip.Example example(ScenarioRanges.Input input, int step) {
        Decision decision = at(input, step);
        Economics money = basis.stated().with(input, valueAt(input, step)).economics();
        return new Flip.Example(
                valueAt(input, step),
                decision.action(),
                decision.program().orNull(),
                false,
                money.marginShare(),
                money.rewardValue());
    }
}
