package org.fairpoints.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file's rows, one at a time. */
interface Rows extends Closeable {
    /** The next row, with its cells added to the buffer; null at the end. */
    @Nullable
    Row next(Cells buffer) throws IOException;

    Format format();

    /** The names of the columns, where the format keeps them apart from the rows. */
    default Optional<Header> header() {
        return Optional.empty();
    }
}
