package org.fairpoints.app.documents;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairpoints.app.documents.Document.Section;
import org.fairpoints.app.documents.Document.Stat;
import org.fairpoints.app.documents.Grid.Cell;
import org.fairpoints.decision.trials.ReadOut;
import org.fairpoints.decision.trials.TillFile;
import org.fairpoints.decision.trials.TrialEffect;
import org.fairpoints.decision.trials.TrialLayout;
import org.fairpoints.decision.trials.TrialPlan;
import org.fairpoints.model.Program;
import org.fairpoints.model.Unit;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.program.rules.Till;
import org.fairpoints.report.results.TrialOffers;
import org.fairpoints.report.sentences.TrialSentences;
import org.fairpoints.support.Figure;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Money;
import org.fairpoints.support.Words;

/** A trial to run, and one that has run. */
final class TrialSections {
    private TrialSections() {}

    static Document document(TrialOffers result) {
        TrialPlan trial = result.trial();
        Money money = Money.in(result.currency()).against(result.yearlyValue());
        Unit unit = result.fit().program().unit();
        List<Section> sections = new ArrayList<>();
        List<Offer> drawn = result.drawn();
        if (trial != null) {
            TrialInstructions instructions =
                    new TrialInstructions(trial, Program.ofNullable(result.currentThreshold()), unit);
            sections.add(instructions.plan(drawn));
            sections.addAll(instructions.scripts(result.fit().program().rules()));
        }
        Optional.ofNullable(result.readOut())
                .map(shown -> readOut(shown, unit, money))
                .ifPresent(sections::add);
        return new Document(
                "Trial",
                trial == null ? Document.Tone.STEADY : Document.Tone.ACT,
                result.headline(),
                AdviceDocuments.lead(result.brief(), result.headline()),
                trial == null
                        ? List.of()
                        : stats(trial, result.files().get(result.files().size() - 1), drawn.size(), money)
                                .subList(0, result.brief().guesswork() ? 2 : 3),
                null,
                result.brief().risks().stream()
                        .limit(result.brief().questions().isEmpty() ? 0 : 2)
                        .toList(),
                sections,
                List.of(),
                new Details(result.summary(), result.fit()).groups());
    }

    private static List<Stat> stats(TrialPlan trial, TillFile members, int drawn, Money money) {
        TrialPlan.DrawnLocations locations = trial.locations();
        Interval gain = trial.cost().negated();
        return List.of(
                trial.till() == Till.EVERYBODY
                        ? new Stat(
                                "Offer is on for",
                                TrialSentences.length(trial.spells().stream()
                                        .mapToLong(TrialLayout.Spell::days)
                                        .sum()),
                                "in " + Words.count(trial.spells().size(), "spell"))
                        : locations != null
                                ? new Stat(
                                        "Give the offer",
                                        Words.whole(locations.offered()),
                                        "of " + Words.count(locations.all(), "location"))
                                : new Stat(
                                        "Get the offer",
                                        Words.whole(members.rows()),
                                        "of " + Words.count(drawn, "customer")
                                                + (members.withoutEmail() == 0
                                                        ? ""
                                                        : "; " + Words.whole(members.withoutEmail())
                                                                + " of them have no e-mail address")),
                new Stat(
                        "Runs for",
                        TrialSentences.length(trial.days()),
                        "ask again on " + trial.until().plusDays(1)),
                new Stat("Gain or loss from it", money.signed(gain.estimate()), "likely " + money.range(gain)));
    }

    private static Chart weeks(List<TrialEffect.Week> weeks, Till till) {
        List<Figure.Series> series = new ArrayList<>();
        series.add(Figure.Series.of(
                till == Till.EVERYBODY ? "all customers" : "with the offer",
                weeks,
                week -> Figure.Point.at(week.number(), week.offered())));
        if (weeks.get(0).control() != null) {
            series.add(Figure.Series.of(
                    "without it", weeks, week -> Figure.Point.at(week.number(), requireNonNull(week.control()))));
        }
        boolean months = weeks.size() > 1
                && weeks.get(0).from().plusDays(7).isBefore(weeks.get(1).from());
        String step = months ? "month" : "week";
        return Chart.of(new Figure(
                "Visits " + step + " by " + step,
                step + " of the trial (up to 0: before it)",
                "visits a customer",
                Figure.Shape.LINES,
                series));
    }

    private static String method(ReadOut readOut) {
        if (readOut.till() == Till.LOCATION && readOut.control() != null) {
            return "The range comes from how the locations differ. Customers count with the location that they mostly used before, wherever they came since.";
        }
        if (readOut.till() == Till.EVERYBODY) {
            return "The figures allow for the season, for each customer's own pace and for who has come and gone. The plain counts below do not.";
        }
        return "The figures allow for each customer's own pace and for who has left. The plain counts below are rougher, and are a check on them."
                + (readOut.control() == null ? " They fall as customers leave, so level counts can mean a gain." : "");
    }

    static Section readOut(ReadOut readOut, Unit unit, Money money) {
        record Line(String name, TrialEffect.Half half) {}
        List<Line> lines = new ArrayList<>(List.of(new Line("with the offer", readOut.offered())));
        if (readOut.control() != null) {
            lines.add(new Line("without it", readOut.control()));
        }
        Interval change = readOut.visitChange();
        Interval gain = readOut.gain();
        return Section.of(
                        "What the trial shows",
                        (readOut.daysLeft() == 0
                                        ? "It ran from " + readOut.from() + " to " + readOut.until()
                                        : "It runs until " + readOut.until() + ", with "
                                                + Words.count(readOut.daysLeft(), "day") + " left")
                                + "."
                                + (readOut.hasFailed()
                                        ? ""
                                        : " The offer changed visits by " + Words.signedPercent(change.estimate())
                                                + " (likely " + Words.signedPercent(change.low()) + " to "
                                                + Words.signedPercent(change.high())
                                                + "). "
                                                + (readOut.isTooRough()
                                                        ? "That is too rough to count, so the lasting change is still assumed, at "
                                                        : "Allowing for chance and novelty, the lasting change is ")
                                                + Words.signedPercent(
                                                        readOut.lastingChange().estimate())
                                                + ". For everybody, "
                                                + (readOut.multiplier() == null
                                                        ? "it"
                                                        : unit.offer(Program.ofNullable(readOut.threshold())))
                                                + " would change your earnings by " + money.aYear(gain) + "."),
                        TrialSentences.delivery(readOut.delivery(), readOut.till()),
                        readOut.hasFailed() ? "" : method(readOut))
                .with(readOut.weeks().isEmpty() ? new Chart[0] : new Chart[] {weeks(readOut.weeks(), readOut.till())})
                .with(Grid.of(
                        "Visits a customer, before and during the trial",
                        List.of("half", "customers", "visits before", "visits during", "rewards"),
                        lines,
                        line -> List.of(
                                Cell.text(line.name()),
                                Cell.whole(line.half().customers()),
                                Cell.fixed(line.half().visitsBefore(), 2),
                                Cell.fixed(line.half().visitsDuring(), 2),
                                Cell.whole(line.half().rewards()))));
    }
}
