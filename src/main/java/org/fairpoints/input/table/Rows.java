package org.fairpoints.input.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;

/** A file's rows, a batch at a time. */
interface Rows extends Closeable {
    /** The work that gives the next batch, which may be done on any thread; nothing at the end. */
    Optional<Supplier<Batch>> next() throws IOException;

    Format format();

    /** The names of the columns, where the format keeps them apart from the rows. */
    default Optional<Header> header() {
        return Optional.empty();
    }
}
