package org.fairpoints.paper.study;

import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * One figure of ours beside the paper's.
 *
 * @param paper null where the paper has none
 * @param holds whether ours meets the rule; null where the two only stand side by side
 */
public record Finding(
        String name,
        @Nullable Double paper,
        double ours,
        @Nullable Boolean holds,
        @Nullable String rule) {
    static Finding beside(String name, @Nullable Double paper, double ours) {
        return new Finding(name, paper, ours, null, null);
    }

    static Finding within(String name, @Nullable Double paper, double ours, double tolerance) {
        return paper == null
                ? beside(name, null, ours)
                : new Finding(name, paper, ours, Math.abs(ours - paper) <= tolerance, "within " + tolerance);
    }

    static Finding atLeast(String name, @Nullable Double paper, double ours, double least) {
        return new Finding(name, paper, ours, ours >= least, "at least " + Words.fixed(least, 2));
    }

    static Finding atMost(String name, @Nullable Double paper, double ours, double most) {
        return new Finding(name, paper, ours, ours <= most, "at most " + Words.plain(most));
    }
}
