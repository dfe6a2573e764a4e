package org.fairpoints.decision.advice;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fairpoints.support.Range;

/**
 * Finds where the action changes within the range of one figure: at its ends and its centre, and then by bisection.
 *
 * @param option that gives the figure
 * @param step how closely an edge is found
 */
record FlipSearch(String input, String option, Range range, double centre, double step) {
    /** The advice at one value. Two are alike if their kinds are equal. */
    record Probe<K>(double value, K kind, Flip.Example example) {}

    /** Each of the {@code lines} decides along the range, with the other figures held somewhere. The first with an edge counts. */
    <K> Flip along(Stream<DoubleFunction<Probe<K>>> lines) {
        return lines.flatMap(line -> along(line).stream())
                .findFirst()
                .orElseGet(
                        () -> new Flip(input, centre, range.low(), range.high(), null, null, null, null, null, option));
    }

    private <K> Optional<Flip> along(DoubleFunction<Probe<K>> line) {
        List<Probe<K>> probes = DoubleStream.of(range.low(), centre, range.high())
                .distinct()
                .mapToObj(line)
                .toList();
        Probe<K> top = probes.get(probes.size() - 1);
        List<Probe<K>> others =
                probes.stream().filter(probe -> !probe.kind.equals(top.kind)).toList();
        if (others.isEmpty()) {
            return Optional.empty();
        }
        Probe<K> below = others.get(others.size() - 1);
        Flip.Example edge = edge(line, below, probes.get(probes.indexOf(below) + 1)).example;
        return Optional.of(new Flip(
                input,
                centre,
                range.low(),
                range.high(),
                edge.value(),
                edge.action(),
                edge.threshold(),
                others.get(0).example,
                top.example,
                option));
    }

    /** The highest value below that of {@code above} at which the advice is of another kind. */
    private <K> Probe<K> edge(DoubleFunction<Probe<K>> line, Probe<K> below, Probe<K> above) {
        long steps = Math.round((above.value - below.value) / step);
        if (steps < 2) {
            return below;
        }
        Probe<K> between = line.apply(below.value + step * Math.floorDiv(steps, 2));
        return between.kind.equals(above.kind) ? edge(line, below, between) : edge(line, between, above);
    }
}
