package org.fairpoints.model;

import java.util.ArrayList;
import java.util.List;

/** The value of every threshold, and the best one overall and for each type. */
public record Optimum(Unit unit, Choice best, double noProgram, List<Choice> curve, List<TypeOptimum> types) {
    public record TypeOptimum(String name, Choice best, double noProgram) {}

    public static Optimum of(ValueCurves curves) {
        ValueCurve overall = curves.overall();
        List<TypeOptimum> types = new ArrayList<>();
        for (int type = 0; type < curves.byType().size(); type++) {
            ValueCurve values = curves.byType().get(type);
            types.add(new TypeOptimum(
                    curves.scenario().types().get(type).name(), Choice.best(values), values.noProgram()));
        }
        List<Choice> curve = overall.ladder().programs().stream()
                .filter(Program::hasCard)
                .map(card -> new Choice(card.threshold(), overall.at(card)))
                .toList();
        return new Optimum(curves.scenario().scheme().unit(), Choice.best(overall), overall.noProgram(), curve, types);
    }
}
