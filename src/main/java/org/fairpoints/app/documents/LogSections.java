package org.fairpoints.app.documents;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairpoints.app.documents.Document.Section;
import org.fairpoints.app.documents.Document.Stat;
import org.fairpoints.app.documents.Grid.Cell;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.inference.estimation.HoldOut;
import org.fairpoints.input.table.Format;
import org.fairpoints.input.visits.DataSummary;
import org.fairpoints.program.ledger.ProgramSummary;
import org.fairpoints.program.points.OtherScheme;
import org.fairpoints.report.results.Inspection;
import org.fairpoints.report.sentences.CashBackSentences;
import org.fairpoints.report.sentences.RuleSentences;
import org.fairpoints.support.Figure;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Money;
import org.fairpoints.support.Words;

/** What a log shows, and how it was read. */
public final class LogSections {
    private LogSections() {}

    static Document document(Inspection inspection) {
        OtherScheme scheme = inspection.program().otherScheme();
        CashBackSentences cashBack = new CashBackSentences(Money.in(inspection.currency()));
        return new Document(
                "How the log was read",
                Document.Tone.STEADY,
                counts(inspection.data()),
                "",
                List.of(),
                List.of(
                        reading(inspection.data(), inspection.program()),
                        inspection.cashBack() == null || scheme == null
                                ? HistorySections.cards(
                                        inspection.history(),
                                        inspection.data(),
                                        inspection.program(),
                                        Stream.of(inspection.program().threshold()))
                                : Section.of(
                                        "What the points cost",
                                        cashBack.headline(scheme, inspection.cashBack()) + " "
                                                + cashBack.figures(inspection.cashBack()))));
    }

    static Document document(Fit fit) {
        Fit.Pressure pressure = fit.pressure();
        Fit.Population population = fit.population();
        String headline = pressure.source() == Fit.PressureSource.ASSUMED
                ? "This log cannot show a card's pull, so it is assumed."
                : pressure.detected()
                        ? "Customers come more often as the reward nears."
                        : "No pull of the card was detected.";
        List<Section> sections = new ArrayList<>();
        if (!fit.byDistance().isEmpty()) {
            sections.add(evidence(fit));
        }
        sections.add(UncertaintySections.mechanisms(fit));
        sections.add(Section.of(
                        "The fitted scenario",
                        Words.percent(population.leaveAfterFirstVisit())
                                + " of customers never return after a first visit. The JSON result is a scenario file that the other functions accept.")
                .with(ScenarioSections.types(fit.scenario())));
        sections.add(reading(fit.data(), fit.program()));
        return new Document(
                "Fit",
                pressure.detected() ? Document.Tone.ACT : Document.Tone.UNSURE,
                headline,
                "",
                List.of(
                        liftStat(pressure),
                        new Stat(
                                "Active customers",
                                Words.whole(population.activeCustomers()),
                                "of " + Words.whole(fit.data().customers()) + " seen")),
                sections);
    }

    private static Stat liftStat(Fit.Pressure pressure) {
        Interval lift = pressure.lift();
        return new Stat(
                pressure.source() == Fit.PressureSource.ASSUMED ? "Assumed lift" : "Lift near the reward",
                Words.fixed(lift.estimate(), 2),
                Words.fixed(lift.low(), 2) + " to " + Words.fixed(lift.high(), 2));
    }

    static Section evidence(Fit fit) {
        List<Fit.DistanceCheck> checks = fit.byDistance();
        String toGo = fit.scenario().scheme().pointsPerVisit() == 1 ? "stamps to go" : "typical visits to go";
        Figure figure = new Figure(
                "Visit rate by " + toGo,
                toGo,
                "chance of a visit a " + Words.label(fit.data().period()),
                Figure.Shape.LINES,
                List.of(
                        Figure.Series.of("fitted", checks, check -> Figure.Point.at(check.distance(), check.fitted())),
                        new Figure.Series(
                                "observed",
                                Figure.Style.MARKS,
                                checks.stream()
                                        .map(check -> Figure.Point.at(check.distance(), check.observed()))
                                        .toList())));
        HoldOut holdOut = fit.holdOut();
        Section section = Section.of(
                        "The model against what happened",
                        "The lift is how many times as often customers come one step from the reward as on an empty card. Here it is "
                                + Words.fixed(fit.pressure().lift().estimate(), 2) + ".",
                        "The chart shows how often a typical customer comes at each distance from the reward, with 90% ranges. Each customer's own pace, the calendar and those who left are allowed for.",
                        holdOut == null
                                ? ""
                                : "As a check, the model was fitted to the days before " + holdOut.from()
                                        + ". It expected " + Words.whole(holdOut.predictedVisits())
                                        + " visits after that, and there were "
                                        + Words.whole(holdOut.observedVisits()) + "."
                                        + (holdOut.liftBefore() == null
                                                ? ""
                                                : " Those days alone give a lift of "
                                                        + Words.fixed(holdOut.liftBefore(), 2) + "."))
                .with(new Chart(figure, true));
        return fit.segments().isEmpty()
                ? section
                : section.with(Grid.of(
                        "Pull by segment",
                        List.of("segment", "customers", "still active", "lift", "low", "high", "fit"),
                        fit.segments(),
                        segment -> List.of(
                                Cell.text(segment.name()),
                                Cell.whole(segment.customers()),
                                Cell.whole(segment.activeCustomers()),
                                Cell.fixed(segment.lift().estimate(), 2),
                                Cell.fixed(segment.lift().low(), 2),
                                Cell.fixed(segment.lift().high(), 2),
                                Cell.text(segment.borrowed() ? "borrowed" : "own"))));
    }

    /** One sentence on the customers, the visits, the dates and the rows. */
    public static String counts(DataSummary data) {
        return Words.count(data.customers(), "customer") + " made " + Words.count(data.visits(), "visit") + " from "
                + data.firstDate() + " to " + data.lastDate() + ".";
    }

    public static String rows(DataSummary data) {
        String skipped = data.skipped().entrySet().stream()
                .map(entry -> Words.whole(entry.getValue()) + " "
                        + Words.label(entry.getKey()).replace('-', ' '))
                .collect(Collectors.joining(", "));
        return "Of " + Words.count(data.rows(), "row") + ", "
                + (skipped.isEmpty()
                        ? "all were used"
                        : Words.whole(data.rowsUsed()) + " were used and the rest skipped (" + skipped + ")")
                + "."
                + (data.rowsMerged() == 0
                        ? ""
                        : " " + Words.whole(data.rowsMerged()) + " joined another row of the same customer and "
                                + Words.label(data.period()) + ".");
    }

    static Section reading(DataSummary data, ProgramSummary program) {
        String card = program.rewards() == null
                ? program.otherScheme() == null
                        ? "No card was found."
                        : "The log shows " + RuleSentences.describe(program.otherScheme()) + "."
                : (program.threshold() == null
                                ? "No card runs today"
                                : "The " + program.unit().card() + " is at "
                                        + program.unit().describe(program.threshold()))
                        + " ("
                        + Words.label(program.thresholdSource()) + "), and rewards are read as "
                        + Words.label(program.rewards())
                        + (program.rewardsLogged() > 0
                                ? ": " + Words.whole(program.rewardsLogged()) + " of them."
                                : ".");
        Section section = Section.of(
                        "How the file was read",
                        counts(data) + " " + rows(data) + " " + card
                                + (data.price() == null
                                        ? ""
                                        : " A paid visit averaged " + Words.fixed(data.price(), 2) + "."))
                .listing(Stream.concat(
                                program.rules() == null
                                        ? Stream.empty()
                                        : new RuleSentences(program.rules(), program.unit(), program.sources())
                                                .all().stream(),
                                Stream.concat(
                                        RuleSentences.origins(program.sources(), program.rules() != null).stream(),
                                        data.files().stream().map(LogSections::file)))
                        .toList());
        return data.skipped().isEmpty()
                ? section
                : section.with(Grid.of(
                        "Rows skipped",
                        List.of("reason", "rows", "first lines"),
                        data.skippedExamples().entrySet(),
                        entry -> List.of(
                                Cell.text(Words.label(entry.getKey())),
                                Cell.whole((double) data.skipped().getOrDefault(entry.getKey(), 0L)),
                                Cell.text(entry.getValue().stream()
                                        .map(example ->
                                                (data.files().size() > 1 ? example.file() + ": " : "") + example.line())
                                        .collect(Collectors.joining(", "))))));
    }

    private static String file(DataSummary.FileSummary file) {
        Format format = file.format();
        return "In " + file.name() + " ("
                + (format.records() != null
                        ? "JSON, with its records at " + format.records()
                        : format.separator() == null
                                ? "sheet " + Words.quoted(String.valueOf(format.sheet()))
                                : format.encoding() + ", " + Words.label(format.separator()) + "-separated")
                + (file.headerLine() == null ? ", no header" : "") + ", dates as " + Words.label(file.dateOrder())
                + "): "
                + file.columns().entrySet().stream()
                        .map(column -> Words.label(column.getKey()).replace('-', ' ') + " is "
                                + Words.quoted(column.getValue()))
                        .collect(Collectors.joining(", "))
                + ".";
    }
}
