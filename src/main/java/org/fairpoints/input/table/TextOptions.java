package org.fairpoints.input.table;

import org.fairpoints.support.Doc;
import org.jspecify.annotations.Nullable;

/** What a user may say about how a file was saved. */
public record TextOptions(
        @Doc("The file's encoding, where it is not UTF-8, UTF-16 or Windows-1252.") @Nullable
        String encoding,

        @Doc("The sheet of an .xlsx file. Default: the one that holds the sales.") @Nullable
        String sheet,

        @Doc("The decimal mark, where 1.234 or 1,234 could be read either way.") @Nullable
        DecimalMark decimalMark) {
    public static final TextOptions DETECTED = new TextOptions(null, null, null);
}
