package org.fairpoints.app.documents;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.support.Words;

/** A document for a terminal. */
public final class TextReport {
    private static final int WIDTH = 96;
    private static final int SCREEN_LINES = 45;
    private static final int BAR_WIDTH = 18;

    private final StringBuilder out = new StringBuilder();

    private TextReport() {}

    /** With all its details. */
    public static String full(Document document, List<String> cautions) {
        TextReport report = top(document, cautions);
        document.sections().forEach(report::section);
        document.figures().forEach(report::section);
        document.details().forEach(group -> group.sections().forEach(report::section));
        return report.text();
    }

    /** Of a document that has details, as many sections as fit on a screen below {@code linesAbove} lines of warnings. */
    public static String firstScreen(Document document, List<String> cautions, String ask, int linesAbove) {
        if (document.details().isEmpty()) {
            return full(document, cautions);
        }
        TextReport report = top(document, cautions);
        for (Document.Section section : document.sections()) {
            int length = report.out.length();
            report.section(section);
            if (linesAbove + report.out.toString().lines().count() + 2 > SCREEN_LINES) {
                report.out.setLength(length);
            }
        }
        report.out.append(ask.isEmpty() ? "" : wrapped(ask, ""));
        report.paragraph("Add --full for the reasoning and the tables, or --report FILE.html for a page with charts.");
        return report.text();
    }

    private static TextReport top(Document document, List<String> cautions) {
        TextReport report = new TextReport();
        cautions.forEach(caution -> report.paragraph("Caution: " + caution));
        report.paragraph(document.headline());
        report.paragraph(document.lead());
        if (!document.stats().isEmpty()) {
            report.rows(document.stats().stream()
                    .map(stat -> List.of(
                            Grid.Cell.text(stat.label()), Grid.Cell.text(stat.value()), Grid.Cell.text(stat.note())))
                    .toList());
        }
        Optional.ofNullable(document.picture()).ifPresent(report::bars);
        if (!document.risks().isEmpty()) {
            report.section(Document.Section.of("What could make this wrong").listing(document.risks()));
        }
        return report;
    }

    private String text() {
        return out.toString().stripTrailing() + "\n";
    }

    private void bars(Bars picture) {
        out.append(picture.title()).append(":\n");
        rows(picture.bars().stream()
                .map(bar -> {
                    int zero = bar.zero() * BAR_WIDTH / 100;
                    int end = bar.end() * BAR_WIDTH / 100;
                    String drawn = " ".repeat(Math.min(zero, end)) + "-".repeat(Math.max(0, zero - end)) + "|"
                            + "+".repeat(Math.max(0, end - zero));
                    return List.of(
                            Grid.Cell.text(bar.label()),
                            Grid.Cell.text(drawn),
                            new Grid.Cell(bar.text(), null, true),
                            Grid.Cell.text(bar.note()));
                })
                .toList());
    }

    private void section(Document.Section section) {
        out.append(section.title())
                .append('\n')
                .append("-".repeat(section.title().length()))
                .append('\n');
        section.paragraphs().forEach(this::paragraph);
        section.bullets().forEach(bullet -> out.append(wrapped("- " + bullet, "  ")));
        out.append(section.bullets().isEmpty() ? "" : "\n");
        section.pictures().forEach(this::bars);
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
