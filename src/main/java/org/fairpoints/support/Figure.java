package org.fairpoints.support;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The data behind a chart. */
public record Figure(String title, String xLabel, String yLabel, Shape shape, List<Series> series) {
    /** How the points are drawn. */
    public enum Shape {
        LINES,
        LOG_LINES,
        STEPS,
        BARS
    }

    /** How a series stands out: data, a line to compare it with, or single points. */
    public enum Style {
        DATA,
        REFERENCE,
        MARKS
    }

    public record Series(String name, Style style, List<Point> points) {
        public Series(String name, List<Point> points) {
            this(name, Style.DATA, points);
        }

        public static <T> Series of(String name, Collection<T> items, Function<T, Point> point) {
            return new Series(name, items.stream().map(point).toList());
        }

        /** A level to compare with, drawn from one x to another. */
        public static Series level(String name, double y, double from, double to) {
            return new Series(name, Style.REFERENCE, List.of(Point.at(from, y), Point.at(to, y)));
        }
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Point(
            double x,
            double y,
            @Nullable Double low,
            @Nullable Double high) {
        public static Point at(double x, double y) {
            return new Point(x, y, null, null);
        }

        public static Point at(double x, Interval y) {
            return new Point(x, y.estimate(), y.low(), y.high());
        }
    }
}
