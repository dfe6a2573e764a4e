package org.fairpoints.report;

import static java.util.Objects.requireNonNull;

import io.quarkus.qute.Engine;
import io.quarkus.qute.Expression;
import io.quarkus.qute.HtmlEscaper;
import io.quarkus.qute.ReflectionValueResolver;
import io.quarkus.qute.Template;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.qute.TemplateLocator;
import io.quarkus.qute.ValueResolvers;
import io.quarkus.qute.Variant;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fairpoints.model.Unit;
import org.fairpoints.support.Money;
import org.fairpoints.support.Resources;
import org.fairpoints.support.Words;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/**
 * Renders the templates in frontend/report, which hold all the words of a report. It runs its own Qute engine, so that the command
 * line need not boot Quarkus.
 */
public final class Templates {
    private static final Variant HTML = Variant.forContentType(Variant.TEXT_HTML);

    /** A template may break its lines anywhere, even before a full stop. Users' text has no line breaks. */
    private static final Pattern BEFORE_MARK = Pattern.compile("(?<!\\s)[ ]*+\\n\\s*+(?=[.,:;)]|</q>)|(?<=<q>)\\s++");

    private static final Engine ENGINE = Engine.builder()
            .addDefaults()
            .addValueResolver(new ReflectionValueResolver())
            .addValueResolver(ValueResolvers.rawResolver())
            .addValueResolver(new Formats())
            .removeStandaloneLines(false)
            .addResultMapper(new HtmlEscaper(List.of(Variant.TEXT_HTML)) {
                @Override
                public String map(Object result, Expression expression) {
                    return super.map(Words.printable(result.toString()), expression);
                }
            })
            .addLocator(name -> Optional.of(new TemplateLocator.TemplateLocation() {
                @Override
                public Reader read() {
                    return new StringReader(Resources.text("report/" + name + ".html"));
                }

                @Override
                public Optional<Variant> getVariant() {
                    return Optional.of(HTML);
                }
            }))
            .build();

    private Templates() {}

    /** {@code name} is a template's, or as in log/reading$rows one of its fragments'. Sums and cards are written in this money and unit. */
    public static String html(String name, Money money, Unit unit, Map<String, Object> data) {
        String[] parts = name.split("\\$", 2);
        Template template = ENGINE.getTemplate(parts[0]);
        TemplateInstance instance = (parts.length == 1 ? template : template.getFragment(parts[1]))
                .instance()
                .setAttribute(Formats.class.getName(), new Formats.Shop(money, unit));
        data.forEach(instance::data);
        return instance.render();
    }

    /** The same, parsed. */
    public static Element render(String name, Money money, Unit unit, Map<String, Object> data) {
        Element body = Jsoup.parseBodyFragment(
                        BEFORE_MARK.matcher(html(name, money, unit, data)).replaceAll(""))
                .body();
        requireNonNull(body.ownerDocument()).outputSettings().prettyPrint(false);
        return body;
    }

    /** As JSON has text: plain, with each option's name in backticks. */
    public static String text(Element element) {
        Element copy = element.clone();
        copy.select(".page, .terminal").remove();
        copy.select("var").forEach(option -> option.text("`" + option.text() + "`"));
        return copy.text();
    }
}
