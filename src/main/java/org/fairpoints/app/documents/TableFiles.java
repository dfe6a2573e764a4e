package org.fairpoints.app.documents;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.fairpoints.support.CsvText;
import org.fairpoints.support.SpreadsheetText;
import org.jsoup.nodes.Element;
import org.jsoup.select.Elements;

/** A report's tables as CSV files of plain numbers: no currency signs, shares as fractions, and a range as two more columns. */
final class TableFiles {
    private TableFiles() {}

    /** By the name of its file, in the order of the report. */
    static Map<String, String> of(Element report) {
        Map<String, String> files = new LinkedHashMap<>();
        for (Element table : report.select("table")) {
            String title = Download.slug(table.attr("aria-label"));
            String name = title + ".csv";
            for (int count = 2; files.containsKey(name); count++) {
                name = title + "-" + count + ".csv";
            }
            files.put(name, csv(table.select("tr")));
        }
        return files;
    }

    private static String csv(Elements rows) {
        boolean[] hasRange = new boolean[rows.get(0).childrenSize()];
        rows.select("[data-low]").forEach(cell -> hasRange[cell.elementSiblingIndex()] = true);
        return CsvText.of(rows.stream()
                .map(row -> row.children().stream()
                        .flatMap(cell -> fields(cell).limit(hasRange[cell.elementSiblingIndex()] ? 3 : 1))
                        .toList()));
    }

    /** The cell itself, and then the low and the high end of its range. */
    private static Stream<String> fields(Element cell) {
        String text = SpreadsheetText.inert(cell.text());
        if (cell.nameIs("th")) {
            return Stream.of(text, text + ", low", text + ", high");
        }
        String value = cell.hasClass("number") ? cell.attr("data-value") : text;
        return Stream.of(value, cell.attr("data-low"), cell.attr("data-high"));
    }
}
