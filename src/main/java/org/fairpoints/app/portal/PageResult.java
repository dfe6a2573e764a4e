package org.fairpoints.app.portal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.invocation.Answer;
import org.fairpoints.api.invocation.Problem;
import org.fairpoints.app.documents.HtmlReport;
import org.fairpoints.app.server.Form;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.model.Scenario;
import org.fairpoints.report.Preview;
import org.fairpoints.report.Reports;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a page shows under its form: nothing yet, a report, or a problem.
 *
 * @param report HTML that {@link HtmlReport} has escaped
 * @param scenarioQuery the query that reopens the scenario; empty if there is none, or it is too long for a link
 */
public record PageResult(String report, @Nullable Problem problem, String scenarioQuery, ColumnControls reading) {
    static final PageResult NOTHING = new PageResult("", null, "", ColumnControls.NOTHING);

    private static final int LONGEST_LINK = 7500;
    private static final Pattern TYPE_PLACE = Pattern.compile("types\\[(\\d+)]\\.");

    static PageResult of(Answer<?> answer, Optional<Scenario> given, Form form) {
        Optional<Fit> fit = Reports.fit(answer.result());
        Optional<Scenario> scenario = fit.map(Fit::scenario).or(() -> given);
        String query = scenario.map(PageResult::query).orElse("");
        return new PageResult(
                HtmlReport.fragment(
                        answer.result(),
                        answer.warnings(),
                        HtmlReport.downloads(answer, scenario),
                        FollowUp.html(answer, form)),
                null,
                query,
                fit.map(found -> ColumnControls.of(
                                form, found.data(), answer.warnings().stream().anyMatch(Warning::serious)))
                        .orElse(ColumnControls.NOTHING));
    }

    static PageResult preview(Scenario scenario) {
        return new PageResult(
                HtmlReport.fragment(Preview.of(scenario), List.of(), List.of(HtmlReport.download(scenario)), ""),
                null,
                query(scenario),
                ColumnControls.NOTHING);
    }

    static PageResult of(Problem problem, ColumnControls reading) {
        return new PageResult("", problem, "", reading);
    }

    /** A scenario holds rates for whole types, and nothing about any customer. */
    private static String query(Scenario scenario) {
        String query = "scenario=" + URLEncoder.encode(Json.compact(scenario), UTF_8);
        return query.length() <= LONGEST_LINK ? query : "";
    }

    public record Button(String value, String label, String reading) {}

    /** One button for each way to settle a question about the file. */
    public List<Button> answers() {
        return problem == null || problem.ways() == null
                ? List.of()
                : problem.ways().stream()
                        .map(way -> new Button(
                                way.option() + "=" + way.value(),
                                StringUtils.capitalize(Option.flag(way.option())
                                                .substring(2)
                                                .replace('-', ' ')) + ": " + Words.shortened(way.value()),
                                StringUtils.capitalize(way.reading())))
                        .toList();
    }

    /** The problem in the page's own terms: types count from 1. */
    public String problemText() {
        return problem == null
                ? ""
                : TYPE_PLACE
                        .matcher(HtmlReport.spoken(
                                problem.ways() == null
                                        ? problem.detail()
                                        : Strings.CS.removeEnd(problem.detail(), problem.remedy())))
                        .replaceAll(place -> "Type " + (Integer.parseInt(place.group(1)) + 1) + ", ");
    }
}
