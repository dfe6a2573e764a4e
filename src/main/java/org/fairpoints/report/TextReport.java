package org.fairpoints.report;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.support.Words;

/** A document for a terminal. */
public final class TextReport {
    private static final int WIDTH = 96;

    private final StringBuilder out = new StringBuilder();

    private TextReport() {}

    public static String of(Document document, List<String> cautions) {
        TextReport report = new TextReport();
        cautions.forEach(
                caution -> report.out.append(wrapped("Caution: " + caution, "")).append('\n'));
        report.paragraph(document.headline());
        report.paragraph(document.lead());
        if (!document.stats().isEmpty()) {
            report.rows(document.stats().stream()
                    .map(stat -> List.of(
                            Grid.Cell.text(stat.label()), Grid.Cell.text(stat.value()), Grid.Cell.text(stat.note())))
                    .toList());
        }
        document.sections().forEach(report::section);
        return report.out.toString().stripTrailing() + "\n";
    }

    private void section(Document.Section section) {
        out.append(section.title())
                .append('\n')
                .append("-".repeat(section.title().length()))
                .append('\n');
        section.paragraphs().forEach(this::paragraph);
        section.bullets().forEach(bullet -> out.append(wrapped("- " + bullet, "  ")));
        out.append(section.bullets().isEmpty() ? "" : "\n");
        Stream.concat(section.charts().stream().filter(Chart::inTerminal).map(Chart::twin), section.grids().stream())
                .forEach(grid -> rows(Stream.concat(Stream.of(grid.head()), grid.rows().stream())
                        .toList()));
    }

    private void paragraph(String text) {
        out.append(text.isEmpty() ? "" : wrapped(text, "") + "\n");
    }

    /** Whole lines, with the given indent on all but the first. */
    public static String wrapped(String text, String indent) {
        StringBuilder lines = new StringBuilder();
        int lineStart = 0;
        for (String word : Words.printable(text).split(" +", -1)) {
            if (lines.length() - lineStart + word.length() >= WIDTH && !lines.isEmpty()) {
                lineStart = lines.length() + 1;
                lines.append('\n').append(indent);
            } else if (!lines.isEmpty()) {
                lines.append(' ');
            }
            lines.append(word);
        }
        return lines.append('\n').toString();
    }

    private void rows(List<List<Grid.Cell>> rows) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> Words.shortened(row.get(column).text()).length())
                        .max()
                        .orElse(0))
                .toArray();
        for (List<Grid.Cell> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String text = Words.shortened(row.get(column).text());
                String padding = " ".repeat(widths[column] - text.length());
                line.append("  ").append(row.get(column).numeric() ? padding + text : text + padding);
            }
            out.append(line.toString().stripTrailing()).append('\n');
        }
        out.append('\n');
    }
}
