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
        ScenarioRanges.Input any = basis.stated().figures().get(0);
        return flips.stream().anyMatch(flip -> flip.at() != null)
                ? Decision.waiting(basis.current(), Reason.RANGES_TOO_WIDE)
                : Decision.withinRanges(at(any, any.range().at(0.5)), basis.prospects(), allowRaise, years);
    }

    List<Flip> flips(Work work) {
        List<ScenarioRanges.Input> inputs = basis.stated().figures();
        return work.map(inputs.size(), index -> flip(inputs.get(index)));
    }

    private Flip flip(ScenarioRanges.Input input) {
        Range range = input.range();
        return new FlipSearch(input.name(), input.name(), range, range.at(0.5), range.width() / STEPS, basis.current())
                .along(List.of(value -> probe(input, value)));
    }

    private Flip.Example probe(ScenarioRanges.Input input, double unrounded) {
        double value = Precision.round(unrounded, 9);
        Decision decision = at(input, value);
        Economics money = basis.stated().with(input, value).economics();
        return new Flip.Example(
                value, decision.action(), decision.program().orNull(), false, money.marginShare(), money.rewardValue());
    }

    private Decision at(ScenarioRanges.Input input, double value) {
        return Decision.known(basis.prospectsWith(input, value), allowRaise, years);
    }
}
