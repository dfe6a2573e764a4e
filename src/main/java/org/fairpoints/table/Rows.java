package org.fairpoints.table;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A file's rows, one at a time. */
interface Rows extends Closeable {
    /** The next row, valid until the one after it is asked for; null at the end. */
    @Nullable
    Row next() throws IOException;

    Format format();
}
