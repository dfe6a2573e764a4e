package org.fairpoints.support;

import java.util.List;
import java.util.stream.IntStream;

/** The whole numbers from one up to but not including another: a part of some rows or customers, for one thread. */
public record Slice(int from, int to) {
    /** Fewer items than this are not worth a thread. */
    private static final int SMALLEST = 20_000;

    /** The cuts depend on the count alone, so that sums come out the same on any number of threads. */
    public static List<Slice> of(int count, int most) {
        int slices = Math.max(1, Math.min(most, count / SMALLEST));
        return IntStream.range(0, slices)
                .mapToObj(slice ->
                        new Slice((int) ((long) count * slice / slices), (int) ((long) count * (slice + 1) / slices)))
                .toList();
    }
}
