package org.fairpoints.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.fairpoints.support.InputException;

/** Names the kinds of file that fairpoints does not read, so that none is called damaged. */
final class UnreadFormats {
    private static final String AS_TABLE = "Export the data as CSV, .xlsx or JSON.";
    private static final String UNPACK = "Unpack it, and give the files inside. Only zip and gzip are read packed.";
    /** A tar archive has its mark this far in. */
    private static final int TAR_MARK = 257;

    private record Kind(String signature, String name, String remedy) {}

    private static final List<Kind> BY_FIRST_BYTES = List.of(
            new Kind(
                    "d0cf11e0",
                    "an old Excel file (.xls), or a workbook with a password",
                    "Save it as .xlsx without a password, or as CSV."),
            new Kind(
                    "50415231",
                    "a Parquet file",
                    "Convert it to CSV, as DuckDB does with COPY 'sales.parquet' TO 'sales.csv'."),
            new Kind("25504446", "a PDF", AS_TABLE),
            new Kind("89504e47", "an image", AS_TABLE),
            new Kind("ffd8ff", "an image", AS_TABLE),
            new Kind("53514c69746520666f726d6174", "an SQLite database", "Export its table of sales as CSV."),
            new Kind("000100005374616e64617264", "an Access database", "Export its table of sales as CSV."),
            new Kind("4152524f5731", "an Arrow or Feather file", AS_TABLE),
            new Kind("4f626a01", "an Avro file", AS_TABLE),
            new Kind("377abcaf271c", "a 7z archive", UNPACK),
            new Kind("526172211a07", "a RAR archive", UNPACK),
            new Kind("425a6839314159", "packed with bzip2", UNPACK),
            new Kind("fd377a585a00", "packed with xz", UNPACK),
            new Kind("28b52ffd", "packed with Zstandard", UNPACK),
            new Kind(Unpacked.GZIP, "packed twice with gzip", "Unpack it once."));

    private static final Map<String, String> BY_PART = Map.of(
            "xl/workbook.bin", "a binary Excel workbook (.xlsb)",
            "word/document.xml", "a Word document",
            "META-INF/manifest.xml", "an OpenDocument file, such as .ods",
            "Index/Document.iwa", "an Apple Numbers file");

    private UnreadFormats() {}

    static void requireNone(Source source, BufferedInputStream in) throws IOException {
        String signature = Unpacked.signature(in);
        for (Kind kind : BY_FIRST_BYTES) {
            if (signature.startsWith(kind.signature())) {
                throw refusal(source, kind.name(), kind.remedy());
            }
        }
        byte[] head = Unpacked.peek(in, TAR_MARK + 6);
        if (head.length == TAR_MARK + 6
                && head[TAR_MARK - 1] == 0
                && new String(head, TAR_MARK, 5, UTF_8).equals("ustar")) {
            throw refusal(source, "a tar archive", UNPACK);
        }
    }

    /** For the formats that are zip archives inside. */
    static void requireNone(Source source, List<String> parts) {
        for (String part : parts) {
            if (BY_PART.containsKey(part)) {
                throw refusal(source, BY_PART.get(part), "Save it as .xlsx or as CSV.");
            }
        }
    }

    /** Web shops often give a web page the name .xls. */
    static void requireNoMarkup(Source source, String head) {
        if (head.matches("(?s)\\s*+<[?!a-zA-Z].*")) {
            boolean html = Pattern.compile("(?i)<(html|table)\\b").matcher(head).find() && !head.contains("<Workbook");
            throw refusal(
                    source,
                    html ? "a web page (HTML)" : "XML",
                    "Open it in a spreadsheet, and save it as .xlsx or as CSV.");
        }
    }

    private static InputException refusal(Source source, String kind, String remedy) {
        return InputException.bad(source.name(), "is " + kind + ", which fairpoints does not read", remedy);
    }
}
