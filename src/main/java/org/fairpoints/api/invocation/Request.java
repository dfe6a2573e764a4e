package org.fairpoints.api.invocation;

import org.jspecify.annotations.Nullable;

/** A function's options, as a record. */
public interface Request {
    /** Null where none was given, or the function takes none. */
    default @Nullable Long seed() {
        return null;
    }
}
