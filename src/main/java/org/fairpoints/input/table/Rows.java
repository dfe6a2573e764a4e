package org.fairpoints.input.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** A file's rows, one at a time. */
interface Rows extends Closeable {
    /** The next row, with its cells added to the buffer; null at the end. */
    @Nullable
    Row next(Cells buffer) throws IOException;

    Format format();

    /**
     * Adds as many rows as it can by a faster way, from the row on this line, which was the last to be read. Those that are left
     * then come from {@link #next}. Returns false if it has no such way, and has done nothing.
     */
    default boolean readInBlocks(long line, CodedRows into, int headerWidth, Work work) {
        return false;
    }

    /** The names of the columns, where the format keeps them apart from the rows. */
    default Optional<Header> header() {
        return Optional.empty();
    }
}
