package org.fairpoints.app.documents;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.api.binding.Json;
import org.fairpoints.decision.advice.PlanRegret;
import org.fairpoints.decision.trials.ReadOut;
import org.fairpoints.decision.trials.TrialEffect;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.model.Optimum;
import org.fairpoints.model.Program;
import org.fairpoints.model.Retention;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.Unit;
import org.fairpoints.paper.guarantees.Guarantees;
import org.fairpoints.paper.simulation.PathFigures;
import org.fairpoints.paper.simulation.Simulation;
import org.fairpoints.program.rules.Till;
import org.fairpoints.report.Recommendation;
import org.fairpoints.report.Templates;
import org.fairpoints.support.Figure;
import org.fairpoints.support.Money;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** The series behind each chart of a report. Templates ask for them by name. */
public final class Charts {
    private static final int MOST_CURVES = 8;

    /** A figure, and the same numbers as a table. A cell is null where a series has no point. */
    public record Chart(Figure figure, List<String> headers, List<List<@Nullable Double>> rows) {
        public String json() {
            return Json.compact(figure);
        }
    }

    /** Reference lines and marks only repeat what the text says, so the table leaves them out unless they vary. */
    public Chart of(Figure figure) {
        List<Figure.Series> shown = figure.series().stream()
                .filter(series -> series.style() == Figure.Style.DATA || varies(series))
                .toList();
        List<String> headers = new ArrayList<>(List.of(figure.xLabel()));
        Map<Double, List<@Nullable Double>> rows = new TreeMap<>();
        shown.forEach(series ->
                series.points().forEach(point -> rows.computeIfAbsent(point.x(), x -> new ArrayList<>(List.of(x)))));
        for (Figure.Series series : shown) {
            boolean banded = series.points().stream()
                    .anyMatch(point -> point.low() != null && !point.low().equals(point.high()));
            headers.addAll(
                    banded
                            ? List.of(series.name(), series.name() + ", low", series.name() + ", high")
                            : List.of(series.name()));
            Map<Double, Figure.Point> byX = series.points().stream()
                    .collect(Collectors.toMap(Figure.Point::x, point -> point, (first, second) -> second));
            rows.forEach((x, cells) -> {
                Figure.Point point = byX.get(x);
                List<@Nullable Double> own = point == null
                        ? Collections.nCopies(3, null)
                        : Arrays.asList(point.y(), point.low(), point.high());
                cells.addAll(own.subList(0, banded ? 3 : 1));
            });
        }
        return new Chart(figure, headers, List.copyOf(rows.values()));
    }

    private static boolean varies(Figure.Series series) {
        return series.points().stream().map(Figure.Point::y).distinct().count() > 1;
    }

    /** The values at 0, 1, 2 and so on. */
    private static Figure.Series upTo(int last, String name, IntToDoubleFunction y) {
        return new Figure.Series(
                name,
                IntStream.rangeClosed(0, last)
                        .mapToObj(x -> Figure.Point.at(x, y.applyAsDouble(x)))
                        .toList());
    }

    private Chart lines(String title, String xLabel, String yLabel, List<Figure.Series> series) {
        return of(new Figure(title, xLabel, yLabel, Figure.Shape.LINES, series));
    }

    private Chart byThreshold(Unit unit, String yLabel, Figure.Series cards, double none, List<Figure.Series> marks) {
        List<Figure.Point> points = cards.points();
        double lastX = points.get(points.size() - 1).x();
        Figure.Series level =
                Figure.Series.level("no program", none, points.get(0).x(), lastX);
        return lines(
                "Value by threshold",
                unit.noun() + "s for a reward",
                yLabel,
                Stream.concat(Stream.of(cards, level), marks.stream()).toList());
    }

    public Chart value(Recommendation advice) {
        List<Recommendation.YearlyValue> all = advice.valueByThreshold();
        Figure.Series cards = Figure.Series.of(
                "with a card",
                all.subList(1, all.size()),
                row -> Figure.Point.at(requireNonNull(row.threshold()), row.value()));
        Map<Program, String> marked = new LinkedHashMap<>();
        marked.put(Program.ofNullable(advice.bestThreshold()), "best");
        marked.put(Program.ofNullable(advice.threshold()), "advised");
        marked.put(Program.ofNullable(advice.currentThreshold()), "today");
        List<Figure.Series> marks = new ArrayList<>();
        for (Figure.Point point : cards.points()) {
            String mark = marked.get(new Program((int) point.x()));
            if (mark != null) {
                marks.add(new Figure.Series(mark, Figure.Style.MARKS, List.of(Figure.Point.at(point.x(), point.y()))));
            }
        }
        return byThreshold(
                advice.unit(), "money a year", cards, all.get(0).value().estimate(), marks);
    }

    public Chart optimum(Optimum optimum) {
        Figure.Series cards = Figure.Series.of(
                "with a card",
                optimum.curve(),
                choice -> Figure.Point.at(choice.program().threshold(), choice.value()));
        return byThreshold(optimum.unit(), "value a customer", cards, optimum.noProgram(), List.of());
    }

    public Chart regret(Recommendation advice) {
        List<Figure.Series> series = new ArrayList<>();
        for (PlanRegret plan : advice.plans()) {
            String name = Templates.render("advice/figures$plan", Money.in(null), advice.unit(), Map.of("plan", plan))
                    .text();
            series.add(Figure.Series.of(name, plan.path(), point -> Figure.Point.at(point.day(), point.regret())));
        }
        return lines("Regret over time", "days from now", "money missed", series);
    }

    public Chart drivers(Recommendation advice) {
        List<Figure.Series> series = advice.drivers().stream()
                .limit(MOST_CURVES)
                .map(driver -> throughRange(
                        driver.input(), driver.thresholdAtLow(), driver.thresholdAtMiddle(), driver.thresholdAtHigh()))
                .toList();
        return lines(
                "Best threshold through each range", "percent of the way from low to high", "best threshold", series);
    }

    /** The best thresholds at 0%, 50% and 100% of a range. Where it is best to have no program, the point is left out. */
    private static Figure.Series throughRange(String name, @Nullable Integer... best) {
        List<Figure.Point> points = IntStream.range(0, best.length)
                .filter(at -> best[at] != null)
                .mapToObj(at -> Figure.Point.at(50 * at, requireNonNull(best[at])))
                .toList();
        return new Figure.Series(name, points);
    }

    public Chart weeks(ReadOut readOut) {
        List<TrialEffect.Week> weeks = readOut.weeks();
        List<Figure.Series> series = new ArrayList<>();
        series.add(Figure.Series.of(
                readOut.till() == Till.EVERYBODY ? "all customers" : "with the offer",
                weeks,
                week -> Figure.Point.at(week.number(), week.offered())));
        if (weeks.get(0).control() != null) {
            series.add(Figure.Series.of(
                    "without it", weeks, week -> Figure.Point.at(week.number(), requireNonNull(week.control()))));
        }
        String step = weeks.size() > 1
                        && weeks.get(0).from().plusDays(7).isBefore(weeks.get(1).from())
                ? "month"
                : "week";
        return lines(
                "Visits " + step + " by " + step,
                step + " of the trial (up to 0: before it)",
                "visits a customer",
                series);
    }

    public Chart rates(Fit fit) {
        String toGo = fit.scenario().scheme().pointsPerVisit() == 1 ? "stamps to go" : "typical visits to go";
        Figure.Series fitted = Figure.Series.of(
                "fitted", fit.byDistance(), check -> Figure.Point.at(check.distance(), check.fitted()));
        List<Figure.Point> observed = fit.byDistance().stream()
                .map(check -> Figure.Point.at(check.distance(), check.observed()))
                .toList();
        return lines(
                "Visit rate by " + toGo,
                toGo,
                "chance of a visit a " + Words.label(fit.data().period()),
                List.of(fitted, new Figure.Series("observed", Figure.Style.MARKS, observed)));
    }

    public Chart retention(Fit fit) {
        Program card = fit.program().current();
        Figure.Series staying = upTo(
                24,
                "still customers",
                month -> month == 0 ? 100 : 100 * Retention.after(month / 12.0, fit.scenario(), card));
        return lines(
                "New customers who are still with you", "months since the first visit", "percent", List.of(staying));
    }

    public Chart chances(Scenario scenario) {
        int longest = scenario.asPaper().maxThreshold();
        List<Figure.Series> series = scenario.types().stream()
                .limit(MOST_CURVES)
                .map(type -> {
                    double[] chances = type.chances(type.baseline(), longest);
                    return upTo(longest, type.name(), distance -> chances[distance]);
                })
                .toList();
        return lines("Visit rate by stamps to go", "stamps to go", "chance of a visit", series);
    }

    public List<Chart> policies(Simulation.Result result) {
        return List.of(
                of(PathFigures.regret(result.policies(), "period", "regret", Figure.Shape.LINES)),
                of(PathFigures.thresholds(result.policies(), "period")));
    }

    public Chart mixing(Guarantees guarantees) {
        return lines(
                "Exact mixing times",
                "threshold",
                "periods",
                guarantees.mixingTimes().stream()
                        .map(type -> Figure.Series.of(
                                type.name(),
                                type.byThreshold().stream()
                                        .filter(time -> time.periods() != null)
                                        .toList(),
                                time -> Figure.Point.at(
                                        time.threshold(),
                                        requireNonNull(time.periods()).doubleValue())))
                        .toList());
    }
}
