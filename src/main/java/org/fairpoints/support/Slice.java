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

    /** The last of these ascending starts that is not past an item. Of equal starts, all but the last belong to empty slices. */
    public static int indexOf(int item, int[] starts) {
        int low = 0;
        for (int high = starts.length - 1; low < high; ) {
            int middle = (low + high + 1) / 2;
            if (starts[middle] <= item) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}
