package org.fairpoints.input.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an open file, whatever its format.
 *
 * @param header the names of the columns, where the format keeps them apart from the rows
 * @param input what to close when the rows are no longer needed
 */
record Rows(Format format, @Nullable Header header, Batches batches, Closeable input) {
    interface Batches {
        /** A task that gives the next batch and may run on any thread. Nothing at the end of the file. */
        Optional<Supplier<Batch>> next() throws IOException;
    }
}
