package org.fairpoints.app.documents;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.qute.RawString;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.codec.digest.DigestUtils;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.invocation.Answer;
import org.fairpoints.model.Unit;
import org.fairpoints.report.Advised;
import org.fairpoints.report.Reports;
import org.fairpoints.report.Templates;
import org.fairpoints.support.Money;
import org.fairpoints.support.Resources;
import org.fairpoints.support.Words;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.Elements;

/** A report as a page: inside the portal, as a file of its own, or as a summary of one printed page. */
public final class HtmlReport {
    /** More rows would not fit on a page. */
    private static final int ROWS_IN_SUMMARY = 22;

    private final Answer<?> answer;
    private final Element report;

    /** By the name of its file. */
    public final Map<String, String> tables;

    public HtmlReport(Answer<?> answer) {
        this.answer = answer;
        this.report = Reports.render(answer.result(), Map.of("charts", new Charts(), "warnings", answer.warnings()));
        report.select(".terminal").remove();
        report.select("var").forEach(HtmlReport::label);
        this.tables = TableFiles.of(report);
        Iterator<String> names = tables.keySet().iterator();
        report.select("table").forEach(table -> frame(table, names.next()));
    }

    /** A sentence that says "your" before an option needs no second one from its label. */
    private static void label(Element option) {
        boolean isOwned = option.previousSibling() instanceof TextNode before
                && before.text().matches("(?i).*\\byour\\s*");
        option.text(isOwned ? Labels.inWords(option.text()) : Labels.of(option.text()));
    }

    /** Gives a table its head, a frame to scroll in, and a link to its figures. */
    private void frame(Element table, String name) {
        Elements rows = table.select("tr");
        Elements head = rows.get(0).children().attr("scope", "col");
        for (int column = 0; column < head.size() && rows.size() > 1; column++) {
            head.get(column).classNames(rows.get(1).child(column).hasClass("number") ? Set.of("number") : Set.of());
        }
        table.prependElement("thead").appendChild(rows.get(0));
        Download file = Download.of("CSV", name, "text/csv", requireNonNull(tables.get(name)));
        Element grid = part("grid", Map.of("title", table.attr("aria-label"), "file", file));
        table.before(grid);
        grid.expectFirst(".scroller").appendChild(table);
    }

    private static Element part(String fragment, Map<String, Object> data) {
        return Templates.render("parts$" + fragment, Money.in(null), Unit.STAMPS, data)
                .child(0);
    }

    /** For a page that already has the styles and scripts. {@code controls} is HTML that follows the first screen. */
    public String fragment(List<Download> downloads, String controls) {
        Element copy = report.clone();
        copy.expectFirst(".verdict")
                .appendChild(part("downloads", Map.of("downloads", downloads)))
                .after(controls);
        return copy.html();
    }

    /** One file that needs nothing else. */
    public String page() {
        return standalone(report.clone(), false);
    }

    /** The first screen, and as much of the rest as fits on a page. */
    public String summary() {
        Element copy = report.clone();
        Elements sections = copy.select("article > :not(.verdict)");
        Elements chosen =
                copy.select(answer.result() instanceof Advised ? ".in-summary" : "article > section:not(.full)");
        sections.remove();
        chosen.stream()
                .limit(copy.select(".verdict table").isEmpty() ? 1 : 0)
                .forEach(copy.expectFirst("article")::appendChild);
        copy.select("details, .csv").remove();
        for (Element body : copy.select("tbody")) {
            List<Element> further =
                    body.children().stream().skip(ROWS_IN_SUMMARY).toList();
            further.forEach(Element::remove);
            if (!further.isEmpty()) {
                requireNonNull(body.closest(".grid"))
                        .appendElement("p")
                        .text("The full report has " + Words.count(further.size(), "more row") + ".");
            }
        }
        return standalone(copy, true);
    }

    /** One of the portal's styles, scripts or icons, without a reference to a source map that is not served. */
    public static String staticFile(String name) {
        return Resources.text("META-INF/resources/static/" + name).replaceAll("//# sourceMappingURL=\\S+", "");
    }

    /** The page's Content-Security-Policy lets only its own script and style run, by their hashes. */
    private String standalone(Element body, boolean isSummary) {
        body.select(".portal").remove();
        body.select("button").unwrap();
        String style = staticFile("base.css") + staticFile("report.css");
        String script = staticFile("vendor/chart.umd.min.js") + "\n" + staticFile("charts.js");
        Map<String, Object> data = Map.ofEntries(
                Map.entry("title", title()),
                Map.entry("isSummary", isSummary),
                Map.entry("body", new RawString(body.html())),
                Map.entry("style", new RawString(style)),
                Map.entry("script", new RawString(script)),
                Map.entry("styleHash", hash(style)),
                Map.entry("scriptHash", hash(script)),
                Map.entry("provenance", answer.provenance()),
                Map.entry("settings", Json.compact(answer.provenance().settings())));
        return Templates.html("page", Money.in(null), Unit.STAMPS, data);
    }

    private String title() {
        return report.expectFirst(".eyebrow").text();
    }

    private static String hash(String text) {
        return Base64.getEncoder().encodeToString(DigestUtils.sha256(text));
    }

    /** Each is named for what it holds, so that two pages' files do not replace each other. */
    public List<Download> downloads() {
        List<Download> downloads = new ArrayList<>();
        if (answer.result() instanceof Advised advised) {
            advised.advice().files().stream().map(Download::of).forEach(downloads::add);
        }
        // The page has the files as downloads of their own, so they need not be in it twice.
        ObjectNode json = answer.json().without("customerOutlooks");
        json.path("files").forEach(file -> ((ObjectNode) file).remove("base64"));
        String name = Download.slug(title());
        downloads.add(Download.of("Report (HTML)", name + "-report.html", "text/html", page()));
        downloads.add(Download.of("Summary (one page)", name + "-summary.html", "text/html", summary()));
        downloads.add(Download.of("Result (JSON)", name + "-result.json", "application/json", Json.pretty(json)));
        return downloads;
    }
}
