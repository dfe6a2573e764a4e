package org.fairpoints.app.documents;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.api.binding.Option;
import org.fairpoints.report.Advised;
import org.fairpoints.report.ComparedDesigns;
import org.fairpoints.report.Reports;
import org.fairpoints.report.TrialOffers;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.jsoup.nodes.Element;

/** A report for a terminal: the page's own headings, paragraphs, lists and tables, as plain text. */
public final class TextReport {
    private static final int WIDTH = 80;
    private static final int SCREEN_LINES = 24;
    private static final String MORE = "Add --full for the tables, or --report FILE.html for a page with charts.";

    private TextReport() {}

    /** With all its details. */
    public static String full(Record result, List<Warning> warnings) {
        return text(prepared(result, Map.of("warnings", warnings)));
    }

    /** Without what waits for --full. Advice fits on a screen below {@code linesAbove} lines of notes, unless it has a trial's instructions, a breakdown or designs. */
    public static String firstScreen(Record result, List<Warning> warnings, int linesAbove) {
        boolean hasInstructions =
                result instanceof TrialOffers offers && offers.advice().trial() != null;
        boolean hasBreakdown = result instanceof Advised advised
                && !advised.advice().breakdown().isEmpty();
        Element report = prepared(result, Map.of("warnings", warnings, "inFull", hasInstructions || hasBreakdown));
        report.select(".full").remove();
        report.appendElement("p").text(MORE);
        if (hasInstructions || hasBreakdown || result instanceof ComparedDesigns) {
            return text(report);
        }
        BooleanSupplier isTooLong = () -> linesAbove + text(report).lines().count() > SCREEN_LINES;
        // To fit, the last of the things that would change the answer go first, and then the last warnings.
        List<Element> changes = new ArrayList<>(report.select(".changes li"));
        while (changes.size() > 1 && isTooLong.getAsBoolean()) {
            changes.remove(changes.size() - 1).remove();
        }
        List<Element> cautions = report.select(".cautions li");
        for (int kept = cautions.size() - 1; kept >= 0 && isTooLong.getAsBoolean(); kept--) {
            cautions.subList(kept + 1, cautions.size()).forEach(Element::remove);
            cautions.get(kept)
                    .text("Caution: --full shows "
                            + Words.count(cautions.size() - kept, kept == 0 ? "warning" : "more warning")
                            + " that could change this.");
        }
        return text(report);
    }

    private static Element prepared(Record result, Map<String, Object> frame) {
        Map<String, Object> data = new HashMap<>(frame);
        data.put("charts", new Charts());
        Element report = Reports.render(result, data);
        report.select(".page, .portal, summary, figcaption, figure:not(.printed)")
                .remove();
        report.select("var").forEach(option -> option.text(Option.flag(option.text())));
        report.select("q").forEach(quote -> quote.text('"' + quote.text() + '"'));
        report.select(".cautions li").prepend("Caution: ");
        Reports.asSentences(report);
        return report;
    }

    private static String text(Element report) {
        StringBuilder out = new StringBuilder();
        for (Element block : report.select("h2, h3, h4, p, li, table")) {
            Element parent = requireNonNull(block.parent());
            Element next = block.nextElementSibling();
            boolean isListed = block.nameIs("li") || parent.hasClass("stats");
            String text = block.text();
            out.append(
                    switch (block.normalName()) {
                        case "table" -> table(block);
                        case "h3", "h4" ->
                            parent.hasClass("changes") ? text + ":\n" : text + "\n" + "-".repeat(text.length()) + "\n";
                        default ->
                            wrapped(
                                    (block.nameIs("li") && !parent.hasClass("cautions") ? "- " : "") + text,
                                    isListed ? "  " : "");
                    });
            // A heading stays with what follows it, and so do the three figures, a list's items and the line that leads
            // into a table.
            boolean staysWithNext = block.is("h3, h4, .known")
                    || (isListed && next != null)
                    || (parent.hasClass("stats") && parent.nextElementSibling() != null)
                    || (block.nameIs("h2") && next != null && next.hasClass("lead"));
            out.append(staysWithNext ? "" : "\n");
        }
        return out.toString().stripTrailing() + "\n";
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

    private static String table(Element table) {
        List<Element> rows = table.select("tr");
        List<List<String>> cells = rows.stream()
                .map(row -> row.children().stream()
                        .map(cell -> Words.shortened(cell.text()))
                        .toList())
                .toList();
        List<String> formats = IntStream.range(0, cells.get(0).size())
                .mapToObj(column -> (rows.get(rows.size() - 1).child(column).hasClass("number") ? "  %" : "  %-")
                        + cells.stream()
                                .mapToInt(row -> row.get(column).length())
                                .reduce(1, Math::max) + "s")
                .toList();
        return cells.stream()
                .map(row -> String.join("", formats).formatted(row.toArray()).stripTrailing() + "\n")
                .collect(Collectors.joining());
    }
}
