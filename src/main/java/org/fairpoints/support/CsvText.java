package org.fairpoints.support;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;

/** Writes CSV for a till, a spreadsheet or a script. */
public final class CsvText {
    private CsvText() {}

    /** With a byte-order mark only if a text is not ASCII: Excel needs it then, and simple scripts trip over it. */
    public static String of(Stream<List<String>> rows) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            rows.forEach(csv::writeRecord);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String written = text.toString();
        return written.chars().anyMatch(letter -> letter > 127) ? "\uFEFF" + written : written;
    }
}
