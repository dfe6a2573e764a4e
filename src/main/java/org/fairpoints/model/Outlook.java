package org.fairpoints.model;

import java.util.Arrays;
import java.util.List;

/**
 * What each program would earn over the next two years, if the shop moved to it today. Values are per period and per
 * customer of today, and include what newcomers bring.
 *
 * @param steps the values in each sixth of a year
 * @param lasting the mean of the second year, by when the stamps held today have been redeemed
 */
public record Outlook(List<ValueCurve> steps, ValueCurve lasting) {
    static final int STEPS_A_YEAR = 6;
    public static final int STEPS = 2 * STEPS_A_YEAR;

    public static Outlook of(List<ValueCurve> steps) {
        List<ValueCurve> secondYear = steps.subList(STEPS_A_YEAR, STEPS);
        double[] weights = new double[STEPS_A_YEAR];
        Arrays.fill(weights, 1.0 / STEPS_A_YEAR);
        return new Outlook(steps, ValueCurve.weightedSum(steps.get(0).ladder(), weights, secondYear::get));
    }

    public Outlook times(ValueCurve factors) {
        return new Outlook(steps.stream().map(step -> step.times(factors)).toList(), lasting.times(factors));
    }

    /** A program's values in each step, and then its lasting one. */
    public double[] path(Program program) {
        int index = lasting.ladder().indexOf(program.threshold());
        double[] path = new double[STEPS + 1];
        for (int step = 0; step < STEPS; step++) {
            path[step] = steps.get(step).atIndex(index);
        }
        path[STEPS] = lasting.atIndex(index);
        return path;
    }

    /** The years for which one value of a {@link #path} holds within the first {@code years}. Later years repeat the second. */
    public static double yearsOf(int step, double years) {
        return Math.max(0, step == STEPS ? years - 2 : Math.min(1, years * STEPS_A_YEAR - step) / STEPS_A_YEAR);
    }

    /** The value summed over the first {@code years}, in units of one year. */
    public double total(Program program, double years) {
        double[] path = path(program);
        double total = 0;
        for (int step = 0; step < path.length; step++) {
            total += yearsOf(step, years) * path[step];
        }
        return total;
    }
}
