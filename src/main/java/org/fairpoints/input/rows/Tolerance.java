package org.fairpoints.input.rows;

/** How many unreadable cells a file may have before its answer can no longer be trusted. */
final class Tolerance {
    private Tolerance() {}

    /** More than 2% of the rows; in a short file, more than three rows or a quarter of them. */
    static boolean exceeded(long unreadable, long rows) {
        return unreadable > Math.max(0.02 * rows, Math.min(3, 0.25 * rows));
    }
}
