package org.fairpoints.paper.study;

import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * One figure of ours beside the paper's.
 *
 * @param paper null where the paper has none
 * @param published whether it is a figure of the paper itself, and not one of our own policies set against one
 * @param holds whether ours meets the rule; null where there is none
 */
public record Finding(
        String name,
        @Nullable Double paper,
        double ours,
        boolean published,
        @Nullable Boolean holds,
        @Nullable String rule) {
    static Finding alone(String name, double ours) {
        return new Finding(name, null, ours, false, null, null);
    }

    static Finding within(String name, @Nullable Double paper, double ours, double tolerance) {
        return paper == null
                ? alone(name, ours)
                : new Finding(
                        name,
                        paper,
                        ours,
                        true,
                        Math.abs(ours - paper) <= tolerance,
                        "within " + Words.plain(Math.rint(1e4 * tolerance) / 1e4));
    }

    static Finding atLeast(String name, @Nullable Double paper, double ours, double least) {
        return new Finding(name, paper, ours, paper != null, ours >= least, "at least " + Words.fixed(least, 2));
    }

    static Finding atMost(String name, @Nullable Double paper, double ours, double most) {
        return new Finding(name, paper, ours, paper != null, ours <= most, "at most " + Words.plain(most));
    }

    /** The same, where it is one of our own policies that is judged. */
    Finding ofOurs() {
        return new Finding(name, paper, ours, false, holds, rule);
    }
}
