package org.fairpoints.paper.simulation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.fairpoints.support.Figure;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Words;

/** Charts of how policies fare from epoch to epoch. */
public final class PathFigures {
    private PathFigures() {}

    public static Figure regret(List<Outcome> outcomes, String xLabel, String yLabel, Figure.Shape shape) {
        List<Figure.Series> series = byPolicy(outcomes, outcome -> {
            List<Figure.Point> points = points(outcome, epoch -> Figure.Point.at(epoch.end(), epoch.regret()));
            points.add(0, Figure.Point.at(0, Interval.exactly(0)));
            return points;
        });
        return new Figure("Regret over time", xLabel, yLabel, shape, series);
    }

    /** The median run's threshold, with the range of nine runs in ten. */
    public static Figure thresholds(List<Outcome> outcomes, String xLabel) {
        List<Figure.Series> series = byPolicy(outcomes, outcome -> {
            List<Figure.Point> points = points(outcome, epoch -> Figure.Point.at(epoch.start() - 1, threshold(epoch)));
            points.add(Figure.Point.at(outcome.lastEpoch().end(), threshold(outcome.lastEpoch())));
            return points;
        });
        return new Figure(
                "Threshold in the median run", xLabel, "threshold (0 is no program)", Figure.Shape.STEPS, series);
    }

    private static Interval threshold(Outcome.Epoch epoch) {
        return new Interval(
                requireNonNullElse(epoch.threshold(), 0),
                requireNonNullElse(epoch.lowThreshold(), 0),
                requireNonNullElse(epoch.highThreshold(), 0));
    }

    public static Figure regretPerPeriod(List<Outcome> outcomes) {
        List<Figure.Series> series = byPolicy(
                outcomes, outcome -> points(outcome, epoch -> Figure.Point.at(epoch.start(), epoch.regretPerPeriod())));
        return new Figure(
                "Regret per period, by epoch",
                "first period of the epoch",
                "regret per period",
                Figure.Shape.LOG_LINES,
                series);
    }

    public static Figure setSize(List<Outcome> outcomes) {
        List<Outcome> withSet = outcomes.stream()
                .filter(outcome -> outcome.lastEpoch().setSize() != null)
                .toList();
        List<Figure.Series> series = byPolicy(
                withSet,
                outcome -> points(outcome, epoch -> Figure.Point.at(epoch.epoch(), requireNonNull(epoch.setSize()))));
        return new Figure("Thresholds still considered", "epoch", "thresholds in the set", Figure.Shape.LINES, series);
    }

    private static List<Figure.Series> byPolicy(List<Outcome> outcomes, Function<Outcome, List<Figure.Point>> points) {
        return outcomes.stream()
                .map(outcome -> new Figure.Series(Words.label(outcome.policy()), points.apply(outcome)))
                .toList();
    }

    /** A point for each epoch, in a list that can take more. */
    private static List<Figure.Point> points(Outcome outcome, Function<Outcome.Epoch, Figure.Point> point) {
        return new ArrayList<>(outcome.path().stream().map(point).toList());
    }
}
