package org.fairpoints.decision.trials;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.support.SpreadsheetText;

/** Writes offers as the file that {@link OffersReader} reads. */
public final class OffersWriter {
    private OffersWriter() {}

    /** With a byte-order mark only if an id is not ASCII: Excel needs it then, and simple scripts trip over it. */
    public static String csv(List<Offer> offers) {
        StringWriter text = new StringWriter();
        if (offers.stream().anyMatch(offer -> offer.customer().chars().anyMatch(letter -> letter > 127))) {
            text.append('\uFEFF');
        }
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            csv.writeRecord(OffersReader.COLUMNS);
            offers.forEach(offer -> csv.writeRecord(
                    SpreadsheetText.inert(offer.customer()),
                    offer.threshold() == null ? "none" : offer.threshold().toString(),
                    offer.from().toString(),
                    offer.until().toString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
