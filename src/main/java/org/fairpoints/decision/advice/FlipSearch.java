package org.fairpoints.decision.advice;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.fairpoints.model.Program;
import org.fairpoints.support.Range;

/**
 * Finds where the action changes within the range of one figure: at its ends and its centre, and then by bisection.
 *
 * @param option that gives the figure
 * @param step how closely an edge is found
 * @param current today's program
 */
record FlipSearch(String input, String option, Range range, double centre, double step, Program current) {
    /** Each of the {@code lines} decides along the range, with the other figures held somewhere. The first with an edge counts. */
    Flip along(List<DoubleFunction<Flip.Example>> lines) {
        double[] values =
                DoubleStream.of(range.low(), centre, range.high()).distinct().toArray();
        for (DoubleFunction<Flip.Example> line : lines) {
            List<Flip.Example> tried = Arrays.stream(values).mapToObj(line).toList();
            Flip.Example top = tried.get(tried.size() - 1);
            List<Flip.Example> others =
                    tried.stream().filter(example -> !alike(example, top)).toList();
            if (!others.isEmpty()) {
                int below = tried.lastIndexOf(others.get(others.size() - 1));
                Flip.Example edge = bisect(line, values[below], tried.get(below), values[below + 1], top);
                return new Flip(
                        input,
                        centre,
                        range.low(),
                        range.high(),
                        edge.value(),
                        edge.action(),
                        edge.threshold(),
                        others.get(0),
                        top,
                        option);
            }
        }
        return new Flip(input, centre, range.low(), range.high(), null, null, null, null, null, option);
    }

    /** The advice at the highest value, from {@code low} up to {@code high}, at which it is unlike that at the top. */
    private Flip.Example bisect(
            DoubleFunction<Flip.Example> line, double low, Flip.Example atLow, double high, Flip.Example top) {
        long steps = Math.round((high - low) / step);
        if (steps < 2) {
            return atLow;
        }
        double middle = low + step * Math.floorDiv(steps, 2);
        Flip.Example atMiddle = line.apply(middle);
        return alike(atMiddle, top) ? bisect(line, low, atLow, middle, top) : bisect(line, middle, atMiddle, high, top);
    }

    /** Two are the same advice even if their cards differ, as long as those lie on the same side of today's. */
    private boolean alike(Flip.Example one, Flip.Example other) {
        return one.action() == other.action()
                && one.trial() == other.trial()
                && Program.ofNullable(one.threshold()).isLessGenerousThan(current)
                        == Program.ofNullable(other.threshold()).isLessGenerousThan(current);
    }
}
