package org.fairpoints.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.fairpoints.advice.Action;
import org.fairpoints.advice.NextStep;
import org.fairpoints.advice.RaiseCost;
import org.fairpoints.advice.ReadOut;
import org.fairpoints.advice.Reason;
import org.fairpoints.advice.Recommendation;
import org.fairpoints.advice.Sensitivity;
import org.fairpoints.estimation.AssumedPull;
import org.fairpoints.estimation.Fit;
import org.fairpoints.model.Program;
import org.fairpoints.model.Unit;
import org.fairpoints.report.Document.Section;
import org.fairpoints.report.Document.Stat;
import org.fairpoints.report.Grid.Cell;
import org.fairpoints.support.Figure;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Words;
import org.fairpoints.trials.TrialPlan;
import org.jspecify.annotations.Nullable;

/** The report of a recommendation or of a next step. The model stands against what happened before any forecast does. */
final class AdviceDocuments {
    private static final int STATS_IN_A_ROW = 4;

    private AdviceDocuments() {}

    static Document of(Recommendation advice) {
        Fit fit = advice.fit();
        List<Section> sections = new ArrayList<>();
        sections.addAll(trials(advice.trial(), advice.readOut(), advice.currentThreshold(), advice.unit()));
        if (fit != null && !fit.byDistance().isEmpty()) {
            sections.add(LogSections.evidence(fit));
        }
        // With too little data, or data in doubt, figures would only lend weight to a guess.
        boolean guesswork = advice.reason() == Reason.DATA_IN_DOUBT
                || advice.reason() == Reason.OTHER_SCHEME
                || (advice.reason() == Reason.TOO_LITTLE_DATA
                        && fit != null
                        && fit.pressure().source() == Fit.PressureSource.ASSUMED);
        if (!guesswork) {
            if (fit != null) {
                sections.add(DoubtSections.mechanisms(fit.mechanisms()));
                if (!advice.changes().isEmpty()) {
                    sections.add(DoubtSections.changes(advice.changes(), advice.unit()));
                }
                if (!Objects.equals(advice.readings().get(0).threshold(), advice.currentThreshold())) {
                    sections.add(DoubtSections.readings(advice.readings(), advice.unit()));
                }
                sections.add(DoubtSections.plans(advice.plans()));
            }
            Optional.ofNullable(advice.sensitivity())
                    .map(AdviceDocuments::sensitivity)
                    .ifPresent(sections::add);
            sections.add(value(advice));
            sections.addAll(RewardSections.of(advice.reach(), advice.outstanding(), advice.unit()));
            sections.add(ScenarioSections.fairness(advice.fairness()));
            Optional.ofNullable(advice.projection())
                    .map(projection -> LearningSections.projection(projection, Words.label(advice.period())))
                    .ifPresent(sections::add);
            Optional.ofNullable(advice.raise())
                    .map(raise -> raise(raise, advice.unit()))
                    .ifPresent(sections::add);
        }
        if (fit != null) {
            sections.add(LogSections.reading(fit.data(), fit.program()));
        }
        sections.add(Section.of("Assumptions and limits").listing(advice.assumptions()));
        List<Stat> stats = new ArrayList<>(
                stats(advice.threshold(), advice.currentThreshold(), advice.gain(), advice.trial(), advice.unit()));
        if (advice.trial() == null) {
            if (fit != null) {
                stats.add(LogSections.liftStat(fit.pressure()));
            }
            stats.add(ScenarioSections.fairnessStat(advice.fairness()));
        }
        return new Document(
                "Recommendation",
                advice.sensitivity() != null ? Document.Tone.UNSURE : tone(advice.action()),
                advice.headline(),
                advice.summary().substring(advice.headline().length()).strip(),
                guesswork ? List.of() : stats,
                sections);
    }

    static Document of(NextStep step) {
        Unit unit = step.fit().program().unit();
        List<Section> sections = new ArrayList<>(List.of(Section.of(
                "For the next review",
                Objects.equals(step.threshold(), step.currentThreshold())
                        ? "Give this schedule next time:"
                        : "Give this schedule next time, once the step has been taken on " + step.effectiveFrom() + ":",
                step.schedule().text())));
        sections.addAll(trials(step.trial(), step.readOut(), step.currentThreshold(), unit));
        sections.addAll(RewardSections.of(step.reach(), step.outstanding(), unit));
        if (!step.changes().isEmpty()) {
            sections.add(DoubtSections.changes(step.changes(), unit));
        }
        if (!step.fit().byDistance().isEmpty()) {
            sections.add(LogSections.evidence(step.fit()));
        }
        sections.add(LogSections.reading(step.fit().data(), step.fit().program()));
        return new Document(
                "Next step",
                tone(step.action()),
                step.headline(),
                step.summary().substring(step.headline().length()).strip(),
                Stream.concat(
                                stats(step.threshold(), step.currentThreshold(), step.gain(), step.trial(), unit)
                                        .stream()
                                        .limit(STATS_IN_A_ROW - 1),
                                Stream.of(new Stat(
                                        "Look again on", step.reviewOn().toString(), "with the log up to then")))
                        .toList(),
                sections);
    }

    private static Document.Tone tone(Action action) {
        return switch (action) {
            case LAUNCH, LOWER, RAISE, END -> Document.Tone.ACT;
            case KEEP, NONE -> Document.Tone.STEADY;
            case WAIT -> Document.Tone.UNSURE;
        };
    }

    private static List<Section> trials(
            @Nullable TrialPlan trial, @Nullable ReadOut readOut, @Nullable Integer current, Unit unit) {
        return Stream.concat(
                        Stream.ofNullable(readOut).map(TrialSections::readOut),
                        Stream.ofNullable(trial).map(plan -> TrialSections.plan(plan, current, unit)))
                .toList();
    }

    private static List<Stat> stats(
            @Nullable Integer threshold,
            @Nullable Integer current,
            Interval gain,
            @Nullable TrialPlan trial,
            Unit unit) {
        String today = "today: " + unit.describe(current);
        if (trial == null) {
            return List.of(new Stat("Threshold", unit.describe(threshold), today), gainStat("Gain a year", gain));
        }
        return Stream.concat(
                        Stream.of(
                                new Stat("Card to try", unit.describe(trial.program()), today),
                                gainStat("Gain if changed now", gain)),
                        TrialSections.stats(trial).stream())
                .toList();
    }

    private static Stat gainStat(String label, Interval gain) {
        return new Stat(
                label,
                Words.money(gain.estimate()),
                gain.low() == gain.high()
                        ? "against today"
                        : Words.money(gain.low()) + " to " + Words.money(gain.high()));
    }

    private static Section value(Recommendation advice) {
        NavigableMap<Integer, Recommendation.YearlyValue> values = new TreeMap<>();
        advice.valueByThreshold()
                .forEach(value ->
                        values.put(Program.ofNullable(value.threshold()).threshold(), value));
        IntFunction<Interval> valueAt =
                threshold -> requireNonNull(values.get(threshold)).value();
        IntFunction<Figure.Point> point = threshold -> Figure.Point.at(threshold, valueAt.apply(threshold));
        IntFunction<Figure.Point> mark =
                threshold -> Figure.Point.at(threshold, valueAt.apply(threshold).estimate());
        double none = valueAt.apply(Program.NONE.threshold()).estimate();
        boolean extrapolated =
                advice.fit() != null && advice.fit().pressure().baseline() == Fit.BaselineSource.EXTRAPOLATED;
        List<Figure.Series> series = new ArrayList<>(List.of(
                new Figure.Series(
                        "with a card",
                        values.keySet().stream().skip(1).map(point::apply).toList()),
                Figure.Series.level(
                        extrapolated ? "no program (extrapolated)" : "no program",
                        none,
                        requireNonNull(values.higherKey(0)),
                        values.lastKey())));
        if (advice.currentThreshold() != null) {
            series.add(new Figure.Series("today", Figure.Style.MARKS, List.of(mark.apply(advice.currentThreshold()))));
        }
        if (advice.threshold() != null && !advice.threshold().equals(advice.currentThreshold())) {
            series.add(new Figure.Series("advised", Figure.Style.MARKS, List.of(mark.apply(advice.threshold()))));
        }
        return Section.of(
                        "What each threshold earns",
                        (advice.fit() == null
                                        ? "The best is "
                                        : "This weighs all three readings. The likeliest best is ")
                                + advice.unit().describe(advice.bestThreshold())
                                + ". The customers counted bring in about " + Words.money(advice.yearlyValue())
                                + " a year today"
                                + (advice.currentThreshold() == null
                                        ? "."
                                        : ", and " + Words.money(none) + " with no program"
                                                + (extrapolated ? " (an extrapolation)." : "."))
                                + (advice.fit() == null
                                        ? ""
                                        : " The low and high ends are the 90% range of the difference from today."))
                .with(new Chart(
                        new Figure(
                                "Value by threshold",
                                advice.unit().noun() + "s for a reward",
                                "money a year",
                                Figure.Shape.LINES,
                                series),
                        true));
    }

    private static Section sensitivity(Sensitivity sensitivity) {
        return Section.of(
                        "If the pull is weaker or stronger",
                        "The lift is how much more often customers come one stamp from the reward than on an empty card of "
                                + AssumedPull.CARD.threshold()
                                + ". One café study found about 1.25 (Kivetz, Urminsky and Zheng, 2006). Only running a card can measure yours. These gains take the extra visits as real.")
                .with(Grid.of(
                        "Gain a year by assumed pull",
                        List.of("pull", "lift", "best threshold", "gain at the best", "gain as advised"),
                        sensitivity.cases(),
                        item -> List.of(
                                Cell.text(Words.label(item.strength())),
                                Cell.fixed(item.lift(), 2),
                                Cell.threshold(item.bestThreshold()),
                                Cell.money(item.gainAtBest()),
                                Cell.money(item.gainAtAdvised()))));
    }

    private static Section raise(RaiseCost raise, Unit unit) {
        Interval gain = raise.gain();
        return Section.of(
                "What a raise would take",
                "Raising to " + raise.threshold() + " would move every card holder back: "
                        + Words.count(raise.customers(), "customer") + " would lose "
                        + unit.count(raise.points()) + " between them. The shop would "
                        + (gain.estimate() < 0 ? "lose" : "gain") + " about " + Words.money(Math.abs(gain.estimate()))
                        + " a year, before any customer takes offence.");
    }
}
