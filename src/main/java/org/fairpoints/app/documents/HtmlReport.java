package org.fairpoints.app.documents;

import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import io.quarkus.qute.RawString;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.invocation.Answer;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.Unit;
import org.fairpoints.report.Advised;
import org.fairpoints.report.Reports;
import org.fairpoints.report.Templates;
import org.fairpoints.support.Digests;
import org.fairpoints.support.Money;
import org.fairpoints.support.Resources;
import org.fairpoints.support.SpreadsheetText;
import org.fairpoints.support.Warning;
import org.jsoup.nodes.Element;
import org.jsoup.select.Elements;

/** A report as a page. */
public final class HtmlReport {
    private static final String STATIC = "META-INF/resources/static/";

    /** The options whose controls are not simply called by their names. */
    private static final Map<String, String> LABELS =
            Map.of("allowRaise", "Allow a raise", "trialThreshold", "Card to try");

    private HtmlReport() {}

    /** For a page that already has the styles and scripts. {@code controls} is HTML that follows the first screen. */
    public static String fragment(Record result, List<Warning> warnings, List<Download> downloads, String controls) {
        return finished(result, warnings, downloads, controls).html();
    }

    private static Element finished(Record result, List<Warning> warnings, List<Download> downloads, String controls) {
        Element report = Reports.render(
                result,
                Map.of("charts", new Charts(), "warnings", warnings, "downloads", downloads, "controls", controls));
        report.select(".terminal").remove();
        report.select("var").forEach(option -> option.text(inWords(option.text())));
        report.select("table").forEach(HtmlReport::frame);
        return report;
    }

    /** Gives a table its head, a frame to scroll in, and a link to its figures. */
    private static void frame(Element table) {
        String title = table.attr("aria-label");
        Elements rows = table.select("tr");
        Elements head = rows.get(0).children().attr("scope", "col");
        for (int column = 0; column < head.size() && rows.size() > 1; column++) {
            head.get(column).classNames(rows.get(1).child(column).classNames());
        }
        table.prependElement("thead").appendChild(rows.get(0));
        Element grid = Templates.render(
                        "parts$grid",
                        Money.in(null),
                        Unit.STAMPS,
                        Map.of("title", title, "file", Download.of("CSV", title, "csv", "text/csv", csv(rows))))
                .child(0);
        table.before(grid);
        grid.expectFirst(".scroller").appendChild(table);
    }

    /** With a byte-order mark, without which Excel misreads accents. */
    private static String csv(Elements rows) {
        StringWriter text = new StringWriter().append('\uFEFF');
        try (CsvWriter csv = CsvWriter.builder().build(text)) {
            rows.forEach(row -> csv.writeRecord(row.children().stream()
                    .map(cell ->
                            cell.hasAttr("data-value") ? cell.attr("data-value") : SpreadsheetText.inert(cell.text()))
                    .toList()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static String inWords(String option) {
        return LABELS.getOrDefault(option, Option.flag(option).substring(2).replace('-', ' '));
    }

    /** A message for a page: it starts with a capital, and names options in words, as the page's controls do. */
    public static String spoken(String message) {
        String text = Pattern.compile("`(\\w+)`").matcher(message).replaceAll(option -> inWords(option.group(1)));
        return text.startsWith("the ") ? "The " + text.substring(4).replaceFirst("^(\\w+): (has|is) ", "$1 $2 ") : text;
    }

    /** One file that needs nothing else. Its policy lets only its own script and style run. */
    public static String page(Answer<?> answer) {
        Element report = finished(answer.result(), answer.warnings(), List.of(), "");
        String style = Resources.text(STATIC + "base.css") + Resources.text(STATIC + "report.css");
        String script = Resources.text(STATIC + "vendor/chart.umd.min.js").replaceAll("//# sourceMappingURL=\\S+", "")
                + "\n" + Resources.text(STATIC + "charts.js");
        return Templates.html(
                "page",
                Money.in(null),
                Unit.STAMPS,
                Map.of(
                        "title",
                        report.expectFirst(".eyebrow").text(),
                        "body",
                        new RawString(report.html()),
                        "style",
                        new RawString(style),
                        "script",
                        new RawString(script),
                        "styleHash",
                        hash(style),
                        "scriptHash",
                        hash(script),
                        "provenance",
                        answer.provenance(),
                        "settings",
                        Json.compact(answer.provenance().settings())));
    }

    private static String hash(String text) {
        return Base64.getEncoder().encodeToString(Digests.of(text));
    }

    public static List<Download> downloads(Answer<?> answer, Optional<Scenario> scenario) {
        List<Download> downloads = new ArrayList<>();
        if (answer.result() instanceof Advised advised) {
            advised.advice().files().stream().map(Download::of).forEach(downloads::add);
        }
        // The page has the files as downloads of their own, so they need not be in it twice.
        ObjectNode json = answer.json();
        json.path("files").forEach(file -> ((ObjectNode) file).remove("base64"));
        downloads.add(Download.of("Report (HTML)", "report", "html", "text/html", page(answer)));
        downloads.add(Download.of("Result (JSON)", "result", "json", "application/json", Json.pretty(json)));
        scenario.map(HtmlReport::download).ifPresent(downloads::add);
        return downloads;
    }

    public static Download download(Scenario scenario) {
        return Download.of("Scenario (JSON)", "scenario", "json", "application/json", Json.pretty(scenario));
    }
}
