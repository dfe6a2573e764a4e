package org.fairpoints.app.documents;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.app.documents.Document.Section;
import org.fairpoints.app.documents.Grid.Cell;
import org.fairpoints.decision.advice.PastChange;
import org.fairpoints.decision.advice.PlanRegret;
import org.fairpoints.decision.prospects.ReadingProspects;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.inference.estimation.Mechanism;
import org.fairpoints.model.Program;
import org.fairpoints.model.Reading;
import org.fairpoints.model.Retention;
import org.fairpoints.model.Unit;
import org.fairpoints.report.sentences.LogSentences;
import org.fairpoints.support.Figure;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Money;
import org.fairpoints.support.Words;

/** What a log leaves open, and what each way of dealing with that would cost. */
final class UncertaintySections {
    private UncertaintySections() {}

    /** The first screen's picture. */
    static Bars picture(List<ReadingProspects.UnderReading> readings, Unit unit, Money money) {
        Integer about = readings.get(0).threshold();
        return Bars.of(
                "What " + (about == null ? "ending the program" : "a " + unit.cardOf(about))
                        + " would gain or lose in a year",
                readings.stream()
                        .map(row -> Bars.gain(
                                switch (row.reading()) {
                                    case DISTANCE -> "If a nearer reward brings extra visits";
                                    case PROPORTION -> "If every " + unit.card() + " brings about as many";
                                    case TIMING -> "If visits only come sooner, not more often";
                                    case VALUE -> "If a richer reward brings visits throughout";
                                },
                                row.gain(),
                                money,
                                "weight " + Words.percent(row.weight())))
                        .toList());
    }

    static Section readings(List<ReadingProspects.UnderReading> readings, Unit unit) {
        Program about = Program.ofNullable(readings.get(0).threshold());
        return Section.of(
                        "Four readings of the card",
                        "A reading is one account of what a card does. On one card, these four look exactly alike. Only a second card, or days without one, can move their weights. Each gain, times its weight, is a part of the whole gain from moving to "
                                + unit.describe(about) + ".")
                .listing(readings.stream()
                        .map(row -> Words.label(row.reading()) + ": " + meaning(row.reading()))
                        .toList())
                .with(Grid.of(
                        "Gain a year under each reading",
                        List.of("reading", "weight", "gain", "low", "high", "its own best"),
                        readings,
                        row -> withInterval(
                                List.of(Cell.text(Words.label(row.reading())), Cell.percent(row.weight())),
                                row.gain(),
                                Cell.threshold(row.bestThreshold()))));
    }

    private static String meaning(Reading reading) {
        return switch (reading) {
            case DISTANCE -> "customers hurry when few stamps are left, so a shorter card brings more visits.";
            case PROPORTION -> "they hurry over the last part of any card, so every card brings about as many.";
            case TIMING -> "the card only moves visits about, and adds none.";
            case VALUE -> "besides any of those, a richer reward brings visits at every balance.";
        };
    }

    static Section plans(List<PlanRegret> plans) {
        return Section.of(
                        "Keep, change now, or try first",
                        "Regret is the money lost, over the time planned for, against knowing the truth today. Each figure is the mean over all that may be true, with its 90% range.")
                .with(Grid.of(
                        "Regret by plan",
                        List.of("plan", "regret", "low", "high"),
                        plans,
                        plan -> withInterval(
                                List.of(Cell.text(Words.label(plan.plan()).replace('-', ' '))), plan.regret())));
    }

    static Section changes(List<PastChange> changes, Unit unit, Money money) {
        return Section.of(
                        "What past changes have earned",
                        "Each is set against the program before it, in the same season of another year. Where the log lacks that season, it cannot tell.")
                .with(Bars.of(
                        "What each change gains or loses in a year",
                        changes.stream()
                                .map(change -> Bars.gain(
                                        change.date() + ": " + LogSentences.name(change, unit),
                                        change.gain(),
                                        money,
                                        verdict(change)))
                                .toList()))
                .with(Grid.of(
                        "Gain a year by change",
                        List.of("date", "change", "gain", "low", "high", "verdict"),
                        changes,
                        change -> withInterval(
                                List.of(
                                        Cell.text(change.date().toString()),
                                        Cell.text(LogSentences.name(change, unit))),
                                change.gain(),
                                Cell.text(verdict(change)))));
    }

    private static String verdict(PastChange change) {
        return switch (change.verdict()) {
            case PAID -> "it paid";
            case LOST -> "a mistake";
            case UNCLEAR -> "cannot tell";
        };
    }

    static Section mechanisms(Fit whole) {
        Program today = whole.program().current();
        IntToDoubleFunction staying = month -> month == 0 ? 1 : Retention.after(month / 12.0, whole.scenario(), today);
        List<Figure.Point> byMonth = IntStream.rangeClosed(0, 24)
                .mapToObj(month -> Figure.Point.at(month, 100 * staying.applyAsDouble(month)))
                .toList();
        return Section.of(
                        "How customers leave and slow down",
                        "All of these are allowed for in the money. One that is unlikely still counts in the ranges, as often as its chance.")
                .with(Chart.of(new Figure(
                        "New customers who are still with you",
                        "months since the first visit",
                        "percent",
                        Figure.Shape.LINES,
                        List.of(new Figure.Series("still customers", byMonth)))))
                .with(Grid.of(
                        "What else the log shows",
                        List.of("what", "chance that it happens", "size", "low", "high"),
                        whole.mechanisms(),
                        fit -> List.of(
                                Cell.text(meaning(fit.mechanism())),
                                Cell.percent(fit.chance()),
                                Cell.percent(fit.size().estimate()),
                                Cell.percent(fit.size().low()),
                                Cell.percent(fit.size().high()))));
    }

    private static String meaning(Mechanism mechanism) {
        return switch (mechanism) {
            case LEAVING_WITH_TIME -> "leave within a year";
            case LEAVING_AFTER_VISIT -> "leave after each visit";
            case LEAVING_AFTER_REWARD -> "leave after a reward";
            case LEAVING_EARLY -> "leave within their first few visits";
            case LOCK_IN -> "less leaving on a full card";
            case FADING -> "fewer visits each year";
            case PAUSE -> "longer wait after a reward";
            case SMALLER_BASKETS -> "smaller basket near the reward";
            case PULL_BY_RATE -> "pull on frequent customers, against others";
        };
    }

    private static List<Cell> withInterval(List<Cell> before, Interval money, Cell... after) {
        return Stream.of(
                        before,
                        List.of(Cell.money(money.estimate()), Cell.money(money.low()), Cell.money(money.high())),
                        List.of(after))
                .flatMap(List::stream)
                .toList();
    }
}
