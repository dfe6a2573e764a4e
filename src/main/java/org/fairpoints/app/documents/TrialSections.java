package org.fairpoints.app.documents;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairpoints.app.documents.Document.Section;
import org.fairpoints.app.documents.Document.Stat;
import org.fairpoints.app.documents.Grid.Cell;
import org.fairpoints.decision.trials.ReadOut;
import org.fairpoints.decision.trials.TrialEffect;
import org.fairpoints.decision.trials.TrialPlan;
import org.fairpoints.model.Program;
import org.fairpoints.model.Unit;
import org.fairpoints.program.ledger.ProgramRules;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.report.results.TrialOffers;
import org.fairpoints.report.sentences.LogSentences;
import org.fairpoints.support.Figure;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Money;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** A trial to run, and one that has run. */
final class TrialSections {
    private TrialSections() {}

    static Document document(TrialOffers result) {
        TrialPlan trial = result.trial();
        Money money = Money.in(result.currency());
        Unit unit = result.fit().program().unit();
        List<Section> sections = new ArrayList<>();
        if (trial != null) {
            sections.add(plan(trial, result.currentThreshold(), unit, true));
            sections.addAll(scripts(
                    trial,
                    result.currentThreshold(),
                    unit,
                    dearerRewards(trial, result.fit().program().rules())));
        }
        Optional.ofNullable(result.readOut())
                .map(shown -> readOut(shown, money))
                .ifPresent(sections::add);
        return new Document(
                "Trial",
                trial == null ? Document.Tone.STEADY : Document.Tone.ACT,
                result.headline(),
                AdviceDocuments.lead(result.brief(), result.headline()),
                trial == null
                        ? List.of()
                        : stats(trial, result.offers(), money)
                                .subList(0, result.brief().guesswork() ? 2 : 3),
                null,
                result.brief().risks().stream()
                        .limit(result.brief().questions().isEmpty() ? 0 : 2)
                        .toList(),
                sections,
                List.of(
                        AdviceDocuments.reasoning(result.summary()),
                        LogSections.reading(result.fit().data(), result.fit().program())));
    }

    private static List<Stat> stats(TrialPlan trial, List<Offer> offers, Money money) {
        List<Offer> drawn = offers.stream()
                .filter(offer -> offer.from().equals(trial.from()))
                .toList();
        long offered = drawn.stream()
                .filter(offer -> offer.terms().standsFor().equals(trial.program()))
                .count();
        Interval gain = trial.cost().negated();
        return List.of(
                new Stat("Get the offer", Words.whole(offered), "of " + Words.count(drawn.size(), "customer")),
                new Stat(
                        "Runs for",
                        LogSentences.length(trial),
                        "ask again on " + trial.until().plusDays(1)),
                new Stat("Gain or loss from it", money.signed(gain.estimate()), "likely " + money.range(gain)));
    }

    /** {@code drawn} is whether this report comes with the offers. */
    static Section plan(TrialPlan trial, @Nullable Integer currentThreshold, Unit unit, boolean drawn) {
        return Section.of("How to run the trial")
                .listing(
                        List.of(
                                (drawn
                                                ? "Save the offers file"
                                                : "Get the offers file from the trial command or the Trial page")
                                        + ". It lists who gets which " + unit.card() + ", drawn by lot.",
                                "From " + trial.from() + " to " + trial.until() + ", " + LogSentences.who(trial)
                                        + (isPoorer(trial, currentThreshold)
                                                ? " first finish any reward that they have begun, and then"
                                                : "")
                                        + (trial.threshold() == null
                                                ? " earn no " + unit.noun() + "s. "
                                                : " earn a reward after " + unit.describe(trial.program()) + ". ")
                                        + (trial.share() == 1 ? "Newcomers" : "The others, and newcomers,")
                                        + (currentThreshold == null
                                                ? " have no card."
                                                : " stay at " + Words.whole(currentThreshold) + "."),
                                "Record everybody's visits. Then ask again, with the whole log, the offers file and the same figures. If the first day has passed, plan again from a fresh export."));
    }

    private static boolean isPoorer(TrialPlan trial, @Nullable Integer current) {
        return trial.program().isLessGenerousThan(Program.ofNullable(current));
    }

    /** A trial moves the whole menu, and is read out as if it had. Empty without a menu. */
    private static String dearerRewards(TrialPlan trial, @Nullable ProgramRules rules) {
        List<ProgramRules.Reward> menu = rules == null ? List.of() : rules.menu();
        return menu.size() < 2 || trial.threshold() == null
                ? ""
                : menu.stream()
                        .skip(1)
                        .map(reward -> Words.whole(Math.ceil(reward.points()
                                        * trial.program().threshold()
                                        / menu.get(0).points()))
                                + " instead of " + Words.whole(reward.points()))
                        .collect(Collectors.joining(", ", " The dearer rewards cost ", "."));
    }

    private static List<Section> scripts(TrialPlan trial, @Nullable Integer current, Unit unit, String dearerRewards) {
        String noun = unit.noun() + "s";
        boolean poorer = isPoorer(trial, current);
        String offer = poorer
                ? "If you hold " + noun + ", your next reward still comes after " + unit.describe(current)
                        + ". From then until " + trial.until()
                        + ", "
                        + (trial.threshold() == null
                                ? "we pause the " + noun
                                : "a reward takes " + unit.describe(trial.program()))
                        + ". You lose no " + unit.noun()
                : "Until " + trial.until() + ", you earn your reward after " + unit.describe(trial.program())
                        + (current == null
                                ? ""
                                : " instead of " + Words.whole(current) + ". The " + noun + " you have still count");
        return List.of(
                Section.of("What to tell staff")
                        .listing(List.of(
                                "Only customers listed with "
                                        + (trial.threshold() == null ? "none" : Words.whole(trial.threshold()))
                                        + " in the offers file take part. Make no exceptions." + dearerRewards,
                                poorer
                                        ? "Whoever holds " + noun
                                                + " first earns that reward as promised. When the time is up, everybody is back at "
                                                + unit.describe(current) + ", with the " + noun + " that they hold."
                                        : (current == null
                                                        ? ""
                                                        : "The " + noun
                                                                + " already held count toward it, and spare ones carry over. ")
                                                + "When the time is up, honour the " + unit.card() + " in hand.",
                                "Record every visit, also of customers who are far from a reward or have no offer.")),
                Section.of("What to tell customers")
                        .listing(Stream.of(
                                        "With the offer: \"" + offer + "." + dearerRewards + "\"",
                                        "Without it, if they ask: \"We are trying an offer with customers drawn by lot. "
                                                + (current == null
                                                        ? "If it works, everybody will get it."
                                                        : "Nothing changes for you, and you keep your " + noun + ".")
                                                + "\"")
                                .limit(trial.share() == 1 ? 1 : 2)
                                .toList()));
    }

    private static Chart weeks(List<TrialEffect.Week> weeks) {
        List<Figure.Series> series = new ArrayList<>();
        series.add(Figure.Series.of("with the offer", weeks, week -> Figure.Point.at(week.number(), week.offered())));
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

    static Section readOut(ReadOut readOut, Money money) {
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
                                + ". The offer changed visits by " + Words.signedPercent(change.estimate())
                                + " (likely " + Words.signedPercent(change.low()) + " to "
                                + Words.signedPercent(change.high())
                                + "). Allowing for chance and novelty, the lasting change is "
                                + Words.signedPercent(readOut.lastingChange().estimate())
                                + ". For everybody, it would change your earnings by " + money.aYear(gain) + ".",
                        "That allows for each customer's own pace and for who has left. The plain counts below are rougher, and are a check on it."
                                + (readOut.control() == null
                                        ? " They fall as customers leave, so level counts can mean a gain."
                                        : ""))
                .with(readOut.weeks().isEmpty() ? new Chart[0] : new Chart[] {weeks(readOut.weeks())})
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
