package org.fairpoints.app.documents;

import java.util.List;
import java.util.stream.IntStream;
import org.fairpoints.app.documents.Document.Section;
import org.fairpoints.app.documents.Grid.Cell;
import org.fairpoints.model.Choice;
import org.fairpoints.model.Fairness;
import org.fairpoints.model.Optimum;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.Unit;
import org.fairpoints.model.ValueCurves;
import org.fairpoints.support.Figure;
import org.fairpoints.support.Words;

/** What follows from a scenario alone. */
public final class ScenarioSections {
    private static final int MOST_CURVES = 8;

    private ScenarioSections() {}

    static Document document(Optimum optimum) {
        Section types = Section.of("Each type by itself")
                .with(Grid.of(
                        "Best threshold by type",
                        List.of("type", "best threshold", "value", "with no program"),
                        optimum.types(),
                        type -> List.of(
                                Cell.text(type.name()),
                                Cell.threshold(type.best().threshold()),
                                Cell.number(type.best().value()),
                                Cell.number(type.noProgram()))));
        return new Document(
                "Best threshold",
                Document.Tone.ACT,
                best(optimum.best(), optimum.unit()),
                "It earns " + Words.significant(optimum.best().value(), 4)
                        + " per customer and period; no program earns " + Words.significant(optimum.noProgram(), 4)
                        + ".",
                List.of(),
                List.of(Section.of("What each threshold earns").with(new Chart(valueFigure(optimum), true)), types));
    }

    private static String best(Choice best, Unit unit) {
        return best.threshold() == null
                ? "No program is best."
                : "The best threshold for everybody is " + unit.describe(best.threshold()) + ".";
    }

    private static Figure valueFigure(Optimum optimum) {
        Figure.Series cards = Figure.Series.of(
                "with a card",
                optimum.curve(),
                choice -> Figure.Point.at(choice.program().threshold(), choice.value()));
        double longest = cards.points().get(cards.points().size() - 1).x();
        Figure.Series none = Figure.Series.level(
                "no program", optimum.noProgram(), cards.points().get(0).x(), longest);
        String xLabel = optimum.unit().noun() + "s for a reward";
        return new Figure("Value by threshold", xLabel, "value a customer", Figure.Shape.LINES, List.of(cards, none));
    }

    /** The curves that the type editor shows while a user types. */
    public static Document preview(Scenario scenario) {
        ValueCurves curves = ValueCurves.of(scenario);
        Optimum optimum = Optimum.of(curves);
        Figure chances = new Figure(
                "Visit rate by stamps to go",
                "stamps to go",
                "chance of a visit",
                Figure.Shape.LINES,
                scenario.types().stream()
                        .limit(MOST_CURVES)
                        .map(type -> {
                            double[] byDistance = type.chances(
                                    type.baseline(), scenario.asPaper().maxThreshold());
                            return new Figure.Series(
                                    type.name(),
                                    IntStream.range(0, byDistance.length)
                                            .mapToObj(distance -> Figure.Point.at(distance, byDistance[distance]))
                                            .toList());
                        })
                        .toList());
        return new Document(
                "Preview",
                Document.Tone.STEADY,
                best(optimum.best(), optimum.unit()),
                "A threshold for each type would earn "
                        + Words.percent(Fairness.of(curves).priceOfFairness() - 1) + " more.",
                List.of(),
                List.of(
                        Section.of(
                                        "Curves",
                                        scenario.types().size() > MOST_CURVES
                                                ? "The first " + MOST_CURVES + " types are drawn."
                                                : "")
                                .with(Chart.of(chances), Chart.of(valueFigure(optimum))),
                        Section.of("Parameters")
                                .with(Grid.of(
                                        "The types in the paper's parameters",
                                        List.of("name", "baseline", "alpha", "beta"),
                                        scenario.types(),
                                        type -> List.of(
                                                Cell.text(type.name()),
                                                Cell.number(type.baseline()),
                                                Cell.fixed(type.alpha(), 2),
                                                Cell.fixed(type.beta(), 2))))));
    }

    static Document document(Fairness fairness) {
        return new Document(
                "Price of fairness",
                Document.Tone.STEADY,
                "The price of fairness is " + Words.fixed(fairness.priceOfFairness(), 4) + ".",
                best(fairness.fair(), fairness.unit()),
                List.of(),
                List.of(fairness(fairness)));
    }

    static Section fairness(Fairness fairness) {
        Program fair = fairness.fair().program();
        Double bound = fairness.bound();
        return Section.of(
                        "What treating everybody alike costs (the price of fairness)",
                        "A threshold for each type would earn " + Words.percent(fairness.priceOfFairness() - 1)
                                + " more than the best common choice, "
                                + fairness.unit().describe(fair) + ". That makes the price of fairness "
                                + Words.fixed(fairness.priceOfFairness(), 3) + ". "
                                + (fairness.bound() == null
                                        ? String.valueOf(fairness.boundReason())
                                        : "With " + Words.count(fairness.types().size(), "type")
                                                + " it can never be more than " + Words.percent(fairness.bound() - 1)
                                                + "."))
                .with(
                        bound == null || bound == 1
                                ? null
                                : new Document.Gauge(
                                        fairness.priceOfFairness(), 1, bound, "costs nothing", "proven worst case"))
                .with(Grid.of(
                        "Each type under one threshold, per customer and period",
                        List.of(
                                "type",
                                "share",
                                "own best",
                                "value then",
                                "value under one",
                                "shop gives up",
                                "for these customers"),
                        fairness.types(),
                        type -> List.of(
                                Cell.text(type.name()),
                                Cell.percent(type.share()),
                                Cell.threshold(type.threshold()),
                                Cell.number(type.value()),
                                Cell.number(type.valueUnderFair()),
                                Cell.percent(type.value() > 0 ? 1 - type.valueUnderFair() / type.value() : 0),
                                Cell.text(effect(Program.ofNullable(type.threshold()), fair, fairness.unit())))));
    }

    private static String effect(Program own, Program fair, Unit unit) {
        if (own.equals(fair)) {
            return "no change";
        }
        if (!own.hasCard() || !fair.hasCard()) {
            return own.hasCard() ? "they get no card" : "they gain a card";
        }
        return "reward " + unit.count(Math.abs(fair.threshold() - own.threshold()))
                + (own.isLongerThan(fair) ? " sooner" : " later");
    }

    static Grid types(Scenario scenario) {
        return Grid.of(
                "Customer types",
                List.of("name", "share", "baseline", "link", "alpha", "beta", "spread"),
                scenario.types(),
                type -> List.of(
                        Cell.text(type.name()),
                        Cell.number(type.share()),
                        Cell.number(type.baseline()),
                        Cell.text(Words.label(type.link())),
                        Cell.number(type.alpha()),
                        Cell.number(type.beta()),
                        Cell.number(type.spread())));
    }
}
