package org.fairpoints.report;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.model.Fairness;
import org.fairpoints.model.Optimum;
import org.fairpoints.model.Unit;
import org.fairpoints.paper.guarantees.Guarantees;
import org.fairpoints.paper.simulation.Simulation;
import org.fairpoints.paper.study.Findings;
import org.fairpoints.support.Money;
import org.jsoup.nodes.Element;

/** Picks the template for a result. Every door shows what comes of it: as a page, as text, or as a headline and a summary in JSON. */
public final class Reports {
    private static final Map<Class<?>, String> TEMPLATES = Map.ofEntries(
            Map.entry(Recommendation.class, "recommend"),
            Map.entry(ComparedDesigns.class, "compare"),
            Map.entry(NextStep.class, "next"),
            Map.entry(TrialOffers.class, "trial"),
            Map.entry(Inspection.class, "inspect"),
            Map.entry(Fit.class, "fit"),
            Map.entry(Optimum.class, "optimize"),
            Map.entry(Fairness.class, "pof"),
            Map.entry(Simulation.Result.class, "simulate"),
            Map.entry(Guarantees.class, "bounds"),
            Map.entry(Findings.class, "study"));

    /** The first screen of advice as plain text. The summary starts with the headline. */
    public record Wording(String headline, String summary) {}

    private Reports() {}

    /** Whether it has a template. Any other result, such as a plan, is shown as JSON. */
    public static boolean exists(Record result) {
        return TEMPLATES.containsKey(result.getClass());
    }

    /** The fit in a result, if it has one. */
    public static Optional<Fit> fit(Record result) {
        return Optional.ofNullable(
                result instanceof Advised advised ? advised.advice().fit() : result instanceof Fit fit ? fit : null);
    }

    /** {@code frame} has what the template layout.html asks of a door. */
    public static Element render(Record result, Map<String, Object> frame) {
        Map<String, Object> data = new HashMap<>(Map.of("r", result, "warnings", List.of(), "inFull", true));
        data.putAll(frame);
        Money money = Money.in(result instanceof Inspection inspection ? inspection.currency() : null);
        if (result instanceof Advised advised) {
            Recommendation advice = advised.advice();
            data.putAll(Map.of("a", advice, "g", advice.grounds()));
            money = new Money(advice.currency(), advice.grounds().price() == null, advice.yearlyValue());
        }
        Element report = Templates.render(requireNonNull(TEMPLATES.get(result.getClass())), money, unit(result), data);
        // A template's conditions may leave a part with nothing in it, or nothing but its heading.
        report.select("p, ul").stream().filter(part -> !part.hasText()).forEach(Element::remove);
        report.select("section:has(> h3), .more > details").stream()
                .filter(part -> part.childrenSize() < 2)
                .forEach(Element::remove);
        return report;
    }

    private static Unit unit(Record result) {
        if (result instanceof Advised advised) {
            return advised.advice().unit();
        }
        if (result instanceof Inspection inspection) {
            return inspection.program().unit();
        }
        if (result instanceof Optimum optimum) {
            return optimum.unit();
        }
        if (result instanceof Fairness fairness) {
            return fairness.unit();
        }
        return result instanceof Fit fit ? fit.program().unit() : Unit.STAMPS;
    }

    public static Wording wording(Record advised) {
        Element report = render(advised, Map.of("inFull", false));
        report.select(".changes h3").append(":");
        asSentences(report);
        return new Wording(
                Templates.text(report.expectFirst("h2")),
                report.select("h2, .lead, .stats > p, .changes").stream()
                        .map(Templates::text)
                        .collect(Collectors.joining(" ")));
    }

    /** Plain text has no cards, so each figure becomes a sentence, as in "Threshold: 10 stamps." */
    public static void asSentences(Element report) {
        for (Element card : report.select(".stats > div")) {
            card.select("dt").append(": ");
            card.select(".figure").append(". ");
            card.tagName("p").children().unwrap();
        }
    }
}
