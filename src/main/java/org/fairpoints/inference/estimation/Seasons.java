package org.fairpoints.inference.estimation;

import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.Gaussian;
import org.fairpoints.inference.likelihood.Matrices;
import org.fairpoints.inference.likelihood.TradingCalendar;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Trial;
import org.fairpoints.support.Range;

/**
 * A change for everybody looks just like a step in the calendar. This tells the two apart by what calendars are like: a
 * trend, a slow drift, a season that comes back each year, and passing ups and downs. It is a Gaussian process on the
 * blocks' factors, whose sizes are weighed by how well they fit this log. All deviations are of logarithms.
 */
public final class Seasons {
    /** A year's drift around the trend. */
    private static final double DRIFT = 0.02;

    /** Other things change on the day that a card does. Where the log lacks the same season before it, anything may. */
    private static final double STEP = 0.015;

    public static final double UNSEEN_SEASON = 0.3;
    private static final int FEWEST_DAYS_SEEN_BEFORE = 56;

    /** Busy and quiet spells of a season last about so long. */
    private static final double SPELL_DAYS = 21;

    private static final int POINTS_IN_BLOCK = 6;

    // The sizes that each part of a calendar may have, all equally likely. A trend is that of a year.
    private static final List<Double> TRENDS = List.of(0.02, 0.1);
    private static final List<Double> DECEMBERS = List.of(0.01, UNSEEN_SEASON);
    private static final List<Double> WAVES = List.of(0.01, 0.06, 0.3);
    private static final List<Double> SPELLS = List.of(0.01, 0.05, 0.25);
    private static final List<Double> NOISES = List.of(0.01, 0.03, 0.1, 0.3);

    private final Ledger ledger;
    private final TradingCalendar calendar;
    private final int[] blocks;

    /** By block, some times in it, in years. */
    private final double[][] times;

    Seasons(FitContext context) {
        this.ledger = context.ledger();
        this.calendar = context.calendar();
        this.blocks = IntStream.range(0, calendar.blocks())
                .map(context.layout()::block)
                .toArray();
        this.times = new double[blocks.length][POINTS_IN_BLOCK];
        for (int block = 0; block < blocks.length; block++) {
            Range periods = new Range(calendar.startOf(block), calendar.startOf(block + 1));
            Arrays.setAll(
                    times[block],
                    point -> periods.at((point + 0.5) / POINTS_IN_BLOCK)
                            / ledger.data().period().perYear());
        }
    }

    /** What a fit says once this is believed of its calendar. */
    Gaussian appliedTo(Gaussian fit) {
        // The 1 leaves the level of the whole calendar free.
        List<RealMatrix> calendars = List.of(between((one, other) -> 1 + DRIFT * DRIFT * Math.min(one, other))
                .add(steps()));
        calendars = plusEach(calendars, TRENDS, between((one, other) -> one * other));
        calendars = plusEach(calendars, DECEMBERS, december());
        calendars = plusEach(calendars, WAVES, between((one, other) -> FastMath.cos(2 * Math.PI * (one - other))));
        calendars = plusEach(
                calendars,
                SPELLS,
                between((one, other) ->
                        FastMath.exp(-365 / SPELL_DAYS * Math.abs(Math.IEEEremainder(one - other, 1)))));
        calendars = plusEach(calendars, NOISES, MatrixUtils.createRealIdentityMatrix(blocks.length));
        return fit.underOneOf(
                blocks, calendars.stream().map(RealMatrix::getData).toList());
    }

    /** Each covariance with one more part, at each size of that part. */
    private static List<RealMatrix> plusEach(List<RealMatrix> covariances, List<Double> sizes, RealMatrix part) {
        return sizes.stream()
                .map(size -> part.scalarMultiply(size * size))
                .flatMap(sized -> covariances.stream().map(sized::add))
                .toList();
    }

    /** A covariance between two times, averaged over each pair of blocks. */
    private RealMatrix between(DoubleBinaryOperator kernel) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(blocks.length, blocks.length);
        for (int row = 0; row < blocks.length; row++) {
            for (int column = 0; column < blocks.length; column++) {
                for (double one : times[row]) {
                    for (double other : times[column]) {
                        matrix.addToEntry(row, column, kernel.applyAsDouble(one, other));
                    }
                }
            }
        }
        return matrix.scalarMultiply(1.0 / (POINTS_IN_BLOCK * POINTS_IN_BLOCK));
    }

    /** Many shops have a December like no other month. It is of one size in every year, so a log that has seen it knows it. */
    private RealMatrix december() {
        double[] shares = IntStream.range(0, blocks.length)
                .mapToDouble(block -> IntStream.range(calendar.startOf(block), calendar.startOf(block + 1))
                        .map(period -> ledger.dateOf(period).getMonth() == Month.DECEMBER ? 1 : 0)
                        .average()
                        .orElseThrow())
                .toArray();
        double[][] covariance = new double[blocks.length][blocks.length];
        Matrices.addOuter(covariance, 1, shares);
        return MatrixUtils.createRealMatrix(covariance);
    }

    private RealMatrix steps() {
        double[][] covariance = new double[blocks.length][blocks.length];
        int[] changes = ledger.timeline().shopWideChanges();
        for (int index = 0; index < changes.length; index++) {
            int from = changes[index];
            int until = index + 1 < changes.length ? changes[index + 1] : ledger.periods();
            double step = hasSameSeasonBefore(ledger, from, until) || isSwitch(from) ? STEP : UNSEEN_SEASON;
            Matrices.addOuter(
                    covariance,
                    step * step,
                    IntStream.range(0, blocks.length)
                            .mapToDouble(block -> calendar.startOf(block) >= from ? 1 : 0)
                            .toArray());
        }
        return MatrixUtils.createRealMatrix(covariance);
    }

    /** Whether a promotion goes on or off here, and has come back at least once. No season would follow it so closely. */
    private boolean isSwitch(int period) {
        return ledger.timeline().trials().stream()
                .map(Trial::edges)
                .filter(edges -> edges.length > 2 && edges[2] < ledger.periods())
                .anyMatch(edges -> Arrays.stream(edges, 0, edges.length - 1).anyMatch(edge -> edge == period));
    }

    /** Whether enough of these periods fall in a time of year that the log also has before them. */
    public static boolean hasSameSeasonBefore(Ledger ledger, int from, int until) {
        int year = ledger.data().period().perYear();
        return IntStream.range(from, until)
                        .filter(period -> period % year < from)
                        .count()
                >= ledger.data().period().periodsFor(FEWEST_DAYS_SEEN_BEFORE);
    }
}
