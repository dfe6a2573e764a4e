package org.fairpoints.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fairpoints.advice.ReadOut;
import org.fairpoints.advice.TrialOffers;
import org.fairpoints.estimation.TrialEffect;
import org.fairpoints.model.Unit;
import org.fairpoints.offers.Offer;
import org.fairpoints.report.Document.Section;
import org.fairpoints.report.Document.Stat;
import org.fairpoints.report.Grid.Cell;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Words;
import org.fairpoints.trials.TrialPlan;
import org.jspecify.annotations.Nullable;

/** A trial to run, and one that has run. */
final class TrialSections {
    private TrialSections() {}

    static Document document(TrialOffers result) {
        TrialPlan trial = result.trial();
        Section reading = LogSections.reading(result.fit().data(), result.fit().program());
        String lead = result.summary().substring(result.headline().length()).strip();
        if (trial == null) {
            return new Document("Trial", Document.Tone.STEADY, result.headline(), lead, List.of(), List.of(reading));
        }
        List<Offer> drawn = result.offers().stream()
                .filter(offer -> offer.from().equals(trial.from()))
                .toList();
        long offered = drawn.stream()
                .filter(offer -> offer.program().equals(trial.program()))
                .count();
        return new Document(
                "Trial",
                Document.Tone.ACT,
                result.headline(),
                lead,
                Stream.concat(
                                Stream.of(new Stat(
                                        "With the offer",
                                        Words.whole(offered),
                                        "of " + Words.count(drawn.size(), "customer"))),
                                stats(trial).stream())
                        .toList(),
                List.of(
                        plan(
                                trial,
                                result.currentThreshold(),
                                result.fit().program().unit()),
                        reading));
    }

    static List<Stat> stats(TrialPlan trial) {
        Interval cost = trial.cost();
        return List.of(
                new Stat(
                        "Cost of the trial",
                        Words.money(cost.estimate()),
                        Words.money(cost.low()) + " to " + Words.money(cost.high())),
                new Stat("Chance to settle it", Words.percent(trial.chanceToSettle()), "in " + trial.length()));
    }

    static Section plan(TrialPlan trial, @Nullable Integer currentThreshold, Unit unit) {
        return Section.of("How to run the trial")
                .listing(
                        List.of(
                                "Get the offers file, which says who has which card, from the command trial or the portal's page Trial. Keep it.",
                                "From " + trial.from() + " to " + trial.until() + ", " + trial.who()
                                        + " earn a reward after "
                                        + unit.describe(trial.program()) + ". "
                                        + (trial.share() == 1 ? "Newcomers" : "The others, and newcomers,")
                                        + (currentThreshold == null
                                                ? " have no card."
                                                : " stay at " + currentThreshold + "."),
                                "The " + unit.noun() + "s already held count toward the new " + unit.card()
                                        + ", and spare ones carry over. When the time is up, honour the card in hand.",
                                "Record every customer's visits as before, in both halves. Then ask for advice again, with the whole log and the offers file."));
    }

    static Section readOut(ReadOut readOut) {
        record Line(String name, TrialEffect.Half half) {}
        List<Line> lines = new ArrayList<>(List.of(new Line("with the offer", readOut.offered())));
        if (readOut.control() != null) {
            lines.add(new Line("without it", readOut.control()));
        }
        Interval change = readOut.visitChange();
        Interval gain = readOut.gain();
        return Section.of(
                        "What the trial shows",
                        "From " + readOut.from() + " to " + readOut.until()
                                + (readOut.daysLeft() == 0
                                        ? ""
                                        : ", with " + Words.count(readOut.daysLeft(), "day") + " left")
                                + ", the offer changed visits by " + Words.signedPercent(change.estimate())
                                + " (likely " + Words.signedPercent(change.low()) + " to "
                                + Words.signedPercent(change.high())
                                + "). For everybody, it would change the margin by " + Words.money(gain.estimate())
                                + " a year (likely " + Words.money(gain.low()) + " to " + Words.money(gain.high())
                                + ").",
                        "That allows for each customer's own pace and for who has left. The plain counts below are rougher, and are a check on it."
                                + (readOut.control() == null
                                        ? " They fall as customers leave, so level counts can mean a gain."
                                        : ""))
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
