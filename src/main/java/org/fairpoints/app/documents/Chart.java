package org.fairpoints.app.documents;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fairpoints.api.binding.Json;
import org.fairpoints.support.Figure;

/**
 * A figure with its table twin.
 *
 * @param inTerminal whether a terminal, which cannot draw it, shows the twin
 */
public record Chart(Figure figure, boolean inTerminal) {
    static Chart of(Figure figure) {
        return new Chart(figure, false);
    }

    public String json() {
        return Json.compact(figure);
    }

    /** Reference lines and marks only repeat what the text says, so the twin leaves them out unless they vary. */
    public Grid twin() {
        List<Figure.Series> shown = figure.series().stream()
                .filter(series -> series.style() == Figure.Style.DATA
                        || series.points().stream()
                                        .map(Figure.Point::y)
                                        .distinct()
                                        .count()
                                > 1)
                .toList();
        List<String> headers = new ArrayList<>(List.of(figure.xLabel()));
        Map<Double, List<Grid.Cell>> rows = new TreeMap<>();
        shown.forEach(series -> series.points()
                .forEach(point -> rows.computeIfAbsent(point.x(), x -> new ArrayList<>(List.of(Grid.Cell.exact(x))))));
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
                cells.add(Grid.Cell.number(point == null ? null : point.y()));
                if (banded) {
                    cells.add(Grid.Cell.number(point == null ? null : point.low()));
                    cells.add(Grid.Cell.number(point == null ? null : point.high()));
                }
            });
        }
        return new Grid(figure.title() + ": " + figure.yLabel(), headers, List.copyOf(rows.values()));
    }
}
