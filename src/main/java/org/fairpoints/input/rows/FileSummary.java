package org.fairpoints.input.rows;

import java.util.List;
import java.util.Map;
import org.fairpoints.input.columns.Columns;
import org.fairpoints.input.columns.LogFile;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.table.DateOrder;
import org.fairpoints.input.table.Format;
import org.jspecify.annotations.Nullable;

/** The columns chosen in one file, beside all that it has. {@code headerLine} is null without a header. */
public record FileSummary(
        String name,
        Format format,
        @Nullable Long headerLine,
        List<String> header,
        Map<Role, String> columns,
        DateOrder dateOrder,
        int rows) {
    static FileSummary of(Columns columns, LogFile.Piece piece) {
        return new FileSummary(
                piece.name(),
                piece.format(),
                piece.headerLine(),
                columns.file.header.names(),
                columns.names(),
                columns.dateOrder(),
                piece.rows());
    }
}
