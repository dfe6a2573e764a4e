package org.fairpoints.paper.simulation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import org.fairpoints.model.Program;
import org.fairpoints.support.Figure;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Words;

/** Charts of how policies fare from epoch to epoch. */
public final class PathFigures {
    private PathFigures() {}

    public static Figure regret(List<Outcome> outcomes, String xLabel, String yLabel, Figure.Shape shape) {
        return new Figure(
                "Regret over time",
                xLabel,
                yLabel,
                shape,
                outcomes.stream()
                        .map(outcome -> new Figure.Series(
                                Words.label(outcome.policy()),
                                Stream.concat(
                                                Stream.of(Figure.Point.at(0, Interval.exactly(0))),
                                                outcome.path().stream()
                                                        .map(epoch -> Figure.Point.at(
                                                                epoch.start() - 1 + epoch.periods(), epoch.regret())))
                                        .toList()))
                        .toList());
    }

    /** The median run's threshold, with the range of nine runs in ten. */
    public static Figure thresholds(List<Outcome> outcomes, String xLabel) {
        return new Figure(
                "Threshold in the median run",
                xLabel,
                "threshold (0 is no program)",
                Figure.Shape.STEPS,
                outcomes.stream()
                        .map(outcome -> {
                            Outcome.Epoch last =
                                    outcome.path().get(outcome.path().size() - 1);
                            return new Figure.Series(
                                    Words.label(outcome.policy()),
                                    Stream.concat(
                                                    outcome.path().stream()
                                                            .map(epoch -> threshold(epoch.start() - 1, epoch)),
                                                    Stream.of(threshold(last.start() - 1 + last.periods(), last)))
                                            .toList());
                        })
                        .toList());
    }

    private static Figure.Point threshold(int period, Outcome.Epoch epoch) {
        return Figure.Point.at(
                period,
                new Interval(
                        Program.ofNullable(epoch.threshold()).threshold(),
                        Program.ofNullable(epoch.lowThreshold()).threshold(),
                        Program.ofNullable(epoch.highThreshold()).threshold()));
    }

    public static Figure regretPerPeriod(List<Outcome> outcomes) {
        return new Figure(
                "Regret per period, by epoch",
                "first period of the epoch",
                "regret per period",
                Figure.Shape.LOG_LINES,
                outcomes.stream()
                        .map(outcome -> new Figure.Series(
                                Words.label(outcome.policy()),
                                outcome.path().stream()
                                        .map(epoch -> Figure.Point.at(epoch.start(), epoch.regretPerPeriod()))
                                        .toList()))
                        .toList());
    }

    public static Figure setSize(List<Outcome> outcomes) {
        return new Figure(
                "Thresholds still considered",
                "epoch",
                "thresholds in the set",
                Figure.Shape.LINES,
                outcomes.stream()
                        .filter(outcome -> outcome.path().get(0).setSize() != null)
                        .map(outcome -> new Figure.Series(
                                Words.label(outcome.policy()),
                                outcome.path().stream()
                                        .map(epoch -> Figure.Point.at(epoch.epoch(), requireNonNull(epoch.setSize())))
                                        .toList()))
                        .toList());
    }
}
