package org.fairpoints.program.points;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Shops choose round numbers. Among values that fit a log about equally, the roundest is the likeliest. */
public final class Roundness {
    private static final int[] STEPS_OF_POINTS = {5, 10, 25, 50, 100, 250, 500, 1000};

    private Roundness() {}

    /** How many of the steps 5, 10, 25, 50, 100 and so on divide a number of points. */
    public static int ofPoints(double points) {
        return (int) Arrays.stream(STEPS_OF_POINTS)
                .filter(step -> points % step == 0)
                .count();
    }

    /** From 3 for whole months and years down to 0. */
    public static int ofDays(int days) {
        return days % 30 == 0 || days % 365 == 0 ? 3 : days % 15 == 0 ? 2 : days % 7 == 0 || days % 5 == 0 ? 1 : 0;
    }

    /** The numbers of one or two digits, or of quarters, that lie nearest to a positive one. */
    public static DoubleStream near(double value) {
        return DoubleStream.of(rounded(value, 1), rounded(value, 2), rounded(4 * value, 1) / 4)
                .distinct();
    }

    /** Shops say "2 points a dollar" or "a point for every 3". Rounding down makes a rate look a little lower than it is. */
    public static DoubleStream ratesNear(double rate) {
        return DoubleStream.of(rate, 1.1 * rate)
                .filter(each -> each > 0 && each < 1e6)
                .flatMap(each -> DoubleStream.concat(near(each), near(1 / each).map(inverse -> 1 / inverse)))
                .distinct();
    }

    /** Those of {@link #ratesNear} that a shop would print on a card: 2 or 2.5 points for a unit of money, or a point for 3 or 15. */
    public static DoubleStream plainRatesNear(double rate) {
        return ratesNear(rate)
                .filter(near -> isOneDigit(near)
                        || isOneDigit(2 * near)
                        || (near < 1 && (isOneDigit(1 / near) || isOneDigit(2 / near))));
    }

    private static boolean isOneDigit(double value) {
        return Math.abs(rounded(value, 1) / value - 1) < 1e-9;
    }

    private static double rounded(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
    }
}
