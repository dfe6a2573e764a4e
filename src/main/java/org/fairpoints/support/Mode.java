package org.fairpoints.support;

import java.util.stream.DoubleStream;

/**
 * The commonest of some numbers, and its share of them. The smaller wins a tie, and NaN is left out.
 *
 * @param count how many numbers there are in all
 */
public record Mode(double value, double share, int count) {
    public static Mode of(DoubleStream numbers) {
        double[] sorted =
                numbers.filter(number -> !Double.isNaN(number)).sorted().toArray();
        Mode best = new Mode(Double.NaN, 0, sorted.length);
        for (int from = 0, to = 0; from < sorted.length; from = to) {
            while (to < sorted.length && sorted[to] == sorted[from]) {
                to++;
            }
            double share = (to - from) / (double) sorted.length;
            best = share > best.share ? new Mode(sorted[from], share, sorted.length) : best;
        }
        return best;
    }
}
