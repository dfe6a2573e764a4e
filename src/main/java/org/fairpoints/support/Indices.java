package org.fairpoints.support;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Counting, sorting and grouping for numbers that stand for rows, codes or customers. */
public final class Indices {
    private Indices() {}

    /** The share that pass; 0 if there are none. */
    public static double share(IntStream indices, IntPredicate test) {
        return indices.map(index -> test.test(index) ? 1 : 0).average().orElse(0);
    }

    /** Whether at least this share of them pass. It is true if there are none. */
    public static boolean atLeast(double share, int[] indices, IntPredicate test) {
        return Arrays.stream(indices).filter(test).count() >= share * indices.length;
    }

    public static <T> boolean atLeast(double share, Collection<T> items, Predicate<T> test) {
        return items.stream().filter(test).count() >= share * items.size();
    }

    /** A systematic sample: so many indices at equal steps from 0 up to {@code size}. Some repeat if there are fewer. */
    public static IntStream evenSample(int size, int count) {
        return IntStream.range(0, size == 0 ? 0 : count).map(step -> (int) ((long) step * size / count));
    }

    /** The indices whose count is above 0. */
    public static IntStream occurring(int[] counts) {
        return IntStream.range(0, counts.length).filter(index -> counts[index] > 0);
    }

    /** The first index from 0 up to {@code size} with the highest score. */
    public static int argMax(int size, IntToDoubleFunction score) {
        return IntStream.range(0, size)
                .boxed()
                .max(Comparator.comparingDouble(score::applyAsDouble))
                .orElseThrow();
    }

    /** Those with equal keys keep their order. */
    public static IntStream sortedBy(IntStream indices, IntUnaryOperator key) {
        return indices.boxed().sorted(Comparator.comparingInt(key::applyAsInt)).mapToInt(Integer::intValue);
    }

    /** The groups in the order of their keys, each in the order given. */
    public static Map<Integer, int[]> groupedBy(IntStream indices, IntUnaryOperator key) {
        Map<Integer, IntStream.Builder> members = new HashMap<>();
        indices.forEachOrdered(index -> members.computeIfAbsent(key.applyAsInt(index), unused -> IntStream.builder())
                .add(index));
        Map<Integer, int[]> groups = new TreeMap<>();
        members.forEach((value, group) -> groups.put(value, group.build().toArray()));
        return groups;
    }

    public static BitSet toSet(IntStream indices) {
        return indices.collect(BitSet::new, BitSet::set, BitSet::or);
    }
}
