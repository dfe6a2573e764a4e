package org.fairpoints.input.table;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/** How a file was saved, as far as we could tell. A spreadsheet has a sheet; text has an encoding and a separator; JSON has the path to its records. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Format(
        @Nullable String encoding,
        @Nullable Separator separator,
        @Nullable String sheet,
        @Nullable String records) {}
