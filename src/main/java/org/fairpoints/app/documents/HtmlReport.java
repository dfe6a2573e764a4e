package org.fairpoints.app.documents;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.qute.Engine;
import io.quarkus.qute.HtmlEscaper;
import io.quarkus.qute.RawString;
import io.quarkus.qute.ReflectionValueResolver;
import io.quarkus.qute.Template;
import io.quarkus.qute.UserTagSectionHelper;
import io.quarkus.qute.Variant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.invocation.Answer;
import org.fairpoints.model.Scenario;
import org.fairpoints.report.results.Advised;
import org.fairpoints.support.Digests;
import org.fairpoints.support.Resources;
import org.fairpoints.support.Warning;

/** A document as HTML. It runs its own Qute engine, so that the command line need not boot Quarkus to write a report. */
public final class HtmlReport {
    private static final String STATIC = "META-INF/resources/static/";
    private static final List<String> PARTS = List.of("grid", "bars", "content");
    private static final HtmlReport INSTANCE = new HtmlReport();

    private final Template fragment;
    private final Template page;

    private HtmlReport() {
        Engine engine = Engine.builder()
                .addDefaults()
                .addValueResolver(new ReflectionValueResolver())
                .addResultMapper(new HtmlEscaper(List.of(Variant.TEXT_HTML)))
                .addSectionHelpers(PARTS.stream()
                        .map(part -> new UserTagSectionHelper.Factory(part, part))
                        .toArray(UserTagSectionHelper.Factory[]::new))
                .build();
        Function<String, Template> parse = name ->
                engine.parse(Resources.text("report/" + name + ".html"), Variant.forContentType(Variant.TEXT_HTML));
        PARTS.forEach(part -> engine.putTemplate(part, parse.apply(part)));
        this.fragment = parse.apply("document");
        this.page = parse.apply("page");
    }

    /** For a page that already has the styles and scripts. {@code controls} is HTML that follows the first screen. */
    public static String fragment(
            Document document, List<Warning> warnings, List<Download> downloads, String controls) {
        return INSTANCE.fragment
                .data("document", document)
                .data("downloads", downloads)
                .data("controls", new RawString(controls))
                .data("cautions", messages(warnings, true))
                .data("notes", messages(warnings, false))
                .render();
    }

    private static List<String> messages(List<Warning> warnings, boolean serious) {
        return warnings.stream()
                .filter(warning -> warning.serious() == serious)
                .map(warning -> spoken(warning.message()))
                .toList();
    }

    /** A message for a page: it starts with a capital, and names options in words, as the page's controls do. */
    public static String spoken(String message) {
        String text = Pattern.compile("`(\\w+)`")
                .matcher(message)
                .replaceAll(option -> Option.flag(option.group(1)).substring(2).replace('-', ' '));
        return text.startsWith("the ") ? "The " + text.substring(4).replaceFirst("^(\\w+): (has|is) ", "$1 $2 ") : text;
    }

    /** One file that needs nothing else. Its policy lets only its own script and style run. */
    public static String page(Answer answer) {
        Document document = Documents.of(answer);
        String style = Resources.text(STATIC + "base.css") + Resources.text(STATIC + "report.css");
        String script = Resources.text(STATIC + "vendor/chart.umd.min.js").replaceAll("//# sourceMappingURL=\\S+", "")
                + "\n" + Resources.text(STATIC + "charts.js");
        return INSTANCE.page
                .data("title", document.title())
                .data("body", new RawString(fragment(document, answer.warnings(), List.of(), "")))
                .data("style", new RawString(style))
                .data("script", new RawString(script))
                .data("styleHash", hash(style))
                .data("scriptHash", hash(script))
                .data("provenance", answer.provenance())
                .data("settings", Json.compact(answer.provenance().settings()))
                .render();
    }

    private static String hash(String text) {
        return Base64.getEncoder().encodeToString(Digests.of(text));
    }

    public static List<Download> downloads(Answer answer, Optional<Scenario> scenario) {
        List<Download> downloads = new ArrayList<>();
        if (answer.result() instanceof Advised advised) {
            advised.files().stream().map(Download::of).forEach(downloads::add);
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
