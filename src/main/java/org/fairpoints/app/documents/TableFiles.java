package org.fairpoints.app.documents;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fairpoints.support.CsvText;
import org.fairpoints.support.SpreadsheetText;
import org.jsoup.nodes.Element;
import org.jsoup.select.Elements;

/** A report's tables as CSV files of plain numbers: no currency signs, shares as fractions, and a range as two more columns. */
public final class TableFiles {
    private static final List<String> ENDS = List.of("low", "high");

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
                        .flatMap(cell -> Stream.concat(
                                Stream.of(
                                        cell.nameIs("td") && cell.hasClass("number")
                                                ? cell.attr("data-value")
                                                : SpreadsheetText.inert(cell.text())),
                                ENDS.stream()
                                        .filter(end -> hasRange[cell.elementSiblingIndex()])
                                        .map(end -> cell.nameIs("th")
                                                ? SpreadsheetText.inert(cell.text()) + ", " + end
                                                : cell.attr("data-" + end))))
                        .toList()));
    }
}
