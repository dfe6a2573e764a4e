package org.fairpoints.app.documents;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.fairpoints.app.documents.Document.Section;
import org.fairpoints.app.documents.Grid.Cell;
import org.fairpoints.model.Unit;
import org.fairpoints.paper.guarantees.Guarantees;
import org.fairpoints.paper.policy.Policy;
import org.fairpoints.paper.simulation.Outcome;
import org.fairpoints.paper.simulation.PathFigures;
import org.fairpoints.paper.simulation.Simulation;
import org.fairpoints.paper.study.Findings;
import org.fairpoints.support.Figure;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** Simulations, guarantees and studies. */
final class LearningSections {
    private LearningSections() {}

    static Document document(Simulation.Result result) {
        Outcome least = Collections.min(
                result.policies(),
                Comparator.comparingDouble(outcome -> outcome.regret().estimate()));
        Section stability = Section.of("Stability and the other measures")
                .with(Grid.of(
                        "Stability by policy",
                        List.of(
                                "policy",
                                "change size",
                                "raise size",
                                "runs ended",
                                "observable regret",
                                "mixing loss"),
                        result.policies(),
                        outcome -> List.of(
                                Cell.text(Words.label(outcome.policy())),
                                Cell.percent(outcome.meanRelativeChange()),
                                Cell.percent(outcome.meanRelativeIncrease()),
                                Cell.percent(outcome.ended()),
                                Cell.money(outcome.observableRegret()),
                                Cell.money(outcome.mixingLoss()))));
        return new Document(
                "Learning policies",
                Document.Tone.STEADY,
                "The least regret is " + Words.label(least.policy()) + "'s: "
                        + Words.money(least.regret().estimate()) + ".",
                "The best choice is "
                        + Unit.STAMPS.describe(result.best().threshold())
                        + ", which the policies do not know.",
                List.of(),
                List.of(projection(result, "period"), stability));
    }

    static Section projection(Simulation.Result result, String period) {
        List<Outcome> outcomes = result.policies();
        return Section.of(
                        "Regret from learning, as the paper has it",
                        "Regret is the money lost against knowing the best threshold from the start. These are means of "
                                + Words.count(result.replications(), "simulated run") + " with "
                                + Words.count(result.customers(), "customer") + " over "
                                + Words.count(result.horizon(), period) + ", with the 90% range of each mean.",
                        "These runs assume that nobody leaves, that the pull goes by the stamps to go, and that each customer's own rate is known.")
                .listing(outcomes.stream()
                        .map(outcome -> Words.label(outcome.policy()) + " " + meaning(outcome.policy()))
                        .toList())
                .with(
                        Chart.of(PathFigures.regret(outcomes, period, "regret", Figure.Shape.LINES)),
                        Chart.of(PathFigures.thresholds(outcomes, period)))
                .with(Grid.of(
                        "Regret by policy",
                        List.of(
                                "policy",
                                "regret",
                                "low",
                                "high",
                                "worst tenth",
                                "of the best",
                                "changes",
                                "raises",
                                "stamps devalued"),
                        outcomes,
                        outcome -> List.of(
                                Cell.text(Words.label(outcome.policy())),
                                Cell.money(outcome.regret().estimate()),
                                Cell.money(outcome.regret().low()),
                                Cell.money(outcome.regret().high()),
                                Cell.money(outcome.worstDecileRegret()),
                                Cell.shown(
                                        Words.fixed(100 * outcome.performanceRatio(), 1) + "%",
                                        outcome.performanceRatio()),
                                Cell.fixed(outcome.changes(), 1),
                                Cell.fixed(outcome.increases(), 1),
                                Cell.whole(outcome.pointsDevalued()))));
    }

    private static String meaning(Policy policy) {
        return switch (policy) {
            case LOOKAHEAD -> "lowers only when that is worth giving up the higher thresholds. It never raises.";
            case FAIR_GREEDY -> "is the paper's: it keeps the highest threshold not yet ruled out. It never raises.";
            case FAIR_GREEDY_FRESH ->
                "does the same, but may come back to a lower threshold that it ruled out. It never raises.";
            case STABLE_GREEDY -> "is the paper's: it takes whatever looks best, and may raise.";
            case FIXED -> "changes nothing.";
        };
    }

    static Document document(Guarantees guarantees) {
        record Line(String name, @Nullable Double value) {}
        Guarantees.EpochSchedule schedule = guarantees.schedule();
        List<Line> lines = List.of(
                new Line("regret that every policy has on some instance", guarantees.lowerBound()),
                new Line("regret of earning nothing at all", guarantees.trivialBound()),
                new Line("stable-greedy's regret is at most", guarantees.stableGreedyBound()),
                new Line("fair-greedy's regret is at most", guarantees.fairGreedyBound()),
                new Line("mixing loss is at most", guarantees.mixingLossBound()),
                new Line("first epoch of the theory's schedule", schedule == null ? null : schedule.firstEpoch()),
                new Line("mixing time is at most", guarantees.mixingTimeBound()),
                new Line(
                        "longest exact mixing time",
                        guarantees.mixingTime() == null
                                ? null
                                : guarantees.mixingTime().doubleValue()));
        Figure mixing = new Figure(
                "Exact mixing times",
                "threshold",
                "periods",
                Figure.Shape.LINES,
                guarantees.mixingTimes().stream()
                        .map(type -> new Figure.Series(
                                type.name(),
                                type.byThreshold().stream()
                                        .filter(time -> time.periods() != null)
                                        .map(time -> Figure.Point.at(
                                                time.threshold(),
                                                requireNonNull(time.periods()).doubleValue()))
                                        .toList()))
                        .toList());
        boolean vacuous =
                guarantees.stableGreedyBound() == null || guarantees.stableGreedyBound() >= guarantees.trivialBound();
        return new Document(
                "Guarantees",
                Document.Tone.UNSURE,
                vacuous
                        ? "The paper's regret bounds say nothing at this size."
                        : "The paper's regret bounds hold, and are loose.",
                "They describe how regret grows, not how large it is. Use simulate for figures to plan with.",
                List.of(),
                List.of(
                        Section.of("Bounds, in paid visits and periods")
                                .with(Grid.of(
                                        "Bounds",
                                        List.of("bound", "value"),
                                        lines,
                                        line -> List.of(
                                                Cell.text(line.name()),
                                                line.value() == null
                                                        ? new Cell("not finite", null, true)
                                                        : Cell.number(line.value())))),
                        Section.of("How long cards take to forget their start").with(new Chart(mixing, true))));
    }

    static Document document(Findings findings) {
        long judged =
                findings.rows().stream().filter(row -> row.holds() != null).count();
        long holding = findings.rows().stream()
                .filter(row -> Boolean.TRUE.equals(row.holds()))
                .count();
        Grid rows = Grid.of(
                "Our figures beside the paper's",
                List.of("figure", "paper", "ours", "holds", "rule"),
                findings.rows(),
                row -> List.of(
                        Cell.text(row.name()),
                        row.paper() == null ? Cell.number(null) : Cell.exact(row.paper()),
                        Cell.fixed(row.ours(), Math.abs(row.ours()) < 10 ? 4 : 1),
                        Cell.text(row.holds() == null ? "" : row.holds() ? "yes" : "NO"),
                        Cell.text(requireNonNullElse(row.rule(), ""))));
        return new Document(
                "Study: " + Words.label(findings.study()),
                holding == judged ? Document.Tone.STEADY : Document.Tone.UNSURE,
                findings.title() + ".",
                "Over " + Words.count(findings.replications(), "replication") + ", " + holding + " of " + judged
                        + " figures with a rule meet it.",
                List.of(),
                List.of(Section.of("Results")
                        .with(findings.figures().stream().map(Chart::of).toArray(Chart[]::new))
                        .with(rows)));
    }
}
