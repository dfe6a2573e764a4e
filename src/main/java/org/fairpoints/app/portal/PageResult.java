package org.fairpoints.app.portal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.invocation.Answer;
import org.fairpoints.api.invocation.Problem;
import org.fairpoints.app.documents.Download;
import org.fairpoints.app.documents.HtmlReport;
import org.fairpoints.app.documents.Labels;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.report.Advised;
import org.fairpoints.report.Recommendation;
import org.fairpoints.report.Reports;
import org.fairpoints.report.TrialOffers;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a page shows beside its form: nothing yet, a report, or a problem.
 *
 * @param report HTML that {@link HtmlReport} has escaped
 */
public record PageResult(String report, @Nullable Problem problem, ColumnControls reading) {
    static final PageResult NOTHING = new PageResult("", null, ColumnControls.NOTHING);

    private static final int LONGEST_LINK = 7500;

    /**
     * What a result invites the user to do next.
     *
     * @param questions the names of the fields that would firm the answer up
     * @param scenario the JSON of a log's fitted types, or empty
     * @param link the query that opens the types that were typed; empty for a log, and where it is too long
     */
    public record FollowUp(
            String questions, boolean trialAdvised, boolean canListCustomers, String scenario, String link) {}

    static PageResult of(Answer<?> answer, Workspace workspace) {
        HtmlReport report = new HtmlReport(answer);
        Optional<Fit> fit = Reports.fit(answer.result());
        Recommendation advice = answer.result() instanceof Advised advised ? advised.advice() : null;
        List<Download> downloads = report.downloads();
        Optional<Object> scenario = fit.<Object>map(Fit::scenario)
                .or(() -> Optional.ofNullable(advice).map(Recommendation::scenario));
        scenario.ifPresent(found ->
                downloads.add(Download.of("Scenario (JSON)", "scenario.json", "application/json", Json.pretty(found))));
        boolean ofTypes = workspace.input() == Workspace.Input.TYPES;
        String link = "";
        if (ofTypes) {
            TypesEditor editor = workspace.editor();
            downloads.add(Download.of("Types (CSV)", "types.csv", "text/csv", editor.csv()));
            link = "scenario=" + URLEncoder.encode(Json.compact(editor.scenario()), UTF_8);
        }
        FollowUp next = new FollowUp(
                advice == null || fit.isEmpty() ? "" : String.join(" ", advice.questions()),
                advice != null && advice.trial() != null && !(answer.result() instanceof TrialOffers),
                fit.isPresent()
                        && workspace.page() == Page.ADVICE
                        && workspace.form().text("listCustomers").isEmpty(),
                ofTypes ? "" : scenario.map(Json::compact).orElse(""),
                link.length() <= LONGEST_LINK ? link : "");
        boolean inDoubt = answer.warnings().stream().anyMatch(Warning::serious);
        ColumnControls reading = fit.map(found -> ColumnControls.of(workspace.form(), found.data(), inDoubt))
                .orElse(ColumnControls.NOTHING);
        return new PageResult(
                report.fragment(downloads, Templates.followUp(next).render()), null, reading);
    }

    static PageResult of(Problem problem) {
        return new PageResult("", problem, ColumnControls.NOTHING);
    }

    public record Button(String value, String label, String reading) {}

    /** One button for each way to settle a question about the file. */
    public List<Button> answers() {
        return problem == null || problem.ways() == null
                ? List.of()
                : problem.ways().stream()
                        .map(way -> new Button(
                                way.option() + "=" + way.value(),
                                Labels.of(way.option()) + ": " + Words.shortened(way.value()),
                                StringUtils.capitalize(way.reading())))
                        .toList();
    }

    /** The remedy of a question is left out, since its buttons say the same. */
    public String problemText() {
        if (problem == null) {
            return "";
        }
        String detail = problem.detail();
        return Labels.spoken(problem.ways() == null ? detail : Strings.CS.removeEnd(detail, problem.remedy()));
    }
}
