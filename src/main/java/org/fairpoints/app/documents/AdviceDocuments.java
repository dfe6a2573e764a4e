package org.fairpoints.app.documents;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairpoints.app.documents.Document.Section;
import org.fairpoints.decision.advice.Action;
import org.fairpoints.decision.advice.PastChange;
import org.fairpoints.decision.prospects.Outstanding;
import org.fairpoints.decision.prospects.Reach;
import org.fairpoints.decision.trials.Bonuses;
import org.fairpoints.decision.trials.ReadOut;
import org.fairpoints.decision.trials.TillFile;
import org.fairpoints.decision.trials.TrialPlan;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.model.Program;
import org.fairpoints.model.Unit;
import org.fairpoints.report.results.NextStep;
import org.fairpoints.report.results.Recommendation;
import org.fairpoints.report.sentences.Brief;
import org.fairpoints.report.sentences.RuleSentences;
import org.fairpoints.support.Money;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** The report of a recommendation or of a next step: a first screen to act on, and the details behind it. */
final class AdviceDocuments {
    private AdviceDocuments() {}

    static Document of(Recommendation advice) {
        Money money = Money.in(advice.currency()).against(advice.yearlyValue());
        Unit unit = advice.unit();
        Fit fit = advice.fit();
        // With too little data, or data in doubt, a forecast would only lend weight to a guess.

        boolean guesswork = advice.brief().guesswork();
        List<Section> sections = new ArrayList<>();
        if (!advice.comparison().isEmpty()) {
            sections.add(ValueSections.comparison(advice.comparison(), advice.trial() != null, unit, money));
        }
        sections.addAll(rollout(advice.action(), unit));
        sections.addAll(bonuses(advice.bonuses(), advice.files(), unit));
        sections.addAll(findings(advice.brief().findings()));
        sections.addAll(trials(advice.trial(), advice.readOut(), advice.currentThreshold(), unit, money));
        Details details = new Details(advice.summary(), fit);
        if (fit != null) {
            sections.add(HistorySections.cards(
                    advice.history(),
                    fit.data(),
                    fit.program(),
                    Stream.of(advice.currentThreshold(), guesswork ? null : advice.bestThreshold())));
            details.add(Details.Question.REWARDS, HistorySections.all(advice.history(), fit.data(), fit.program()));
        }
        if (!guesswork) {
            addDetails(advice, money, details);
        }
        details.add(Details.Question.WHY, Section.of("Assumptions and limits").listing(advice.assumptions()));
        return new Document(
                "Advice",
                advice.sensitivity() != null ? Document.Tone.UNSURE : tone(advice.action()),
                advice.headline(),
                lead(advice.brief(), advice.headline()),
                List.of(),
                guesswork
                        ? null
                        : weighsAChange(advice)
                                ? UncertaintySections.picture(advice.readings(), unit, money)
                                : ValueSections.neighbours(advice, money),
                advice.brief().risks(),
                sections,
                guesswork ? List.of() : figures(advice, money),
                details.groups());
    }

    private static boolean weighsAChange(Recommendation advice) {
        return !advice.readings().isEmpty()
                && !Objects.equals(advice.readings().get(0).threshold(), advice.currentThreshold());
    }

    /** What an analyst comes for. */
    private static List<Section> figures(Recommendation advice, Money money) {
        return Stream.of(
                        ValueSections.value(advice, money),
                        advice.fit() == null ? null : UncertaintySections.plans(advice.plans()),
                        advice.projection() == null
                                ? null
                                : LearningSections.projection(advice.projection(), Words.label(advice.period())),
                        ScenarioSections.fairness(advice.fairness()))
                .filter(Objects::nonNull)
                .toList();
    }

    private static void addDetails(Recommendation advice, Money money, Details details) {
        Unit unit = advice.unit();
        if (weighsAChange(advice)) {
            details.add(Details.Question.WHY, UncertaintySections.readings(advice.readings(), unit));
        }
        Optional.ofNullable(advice.sensitivity())
                .ifPresent(cases -> details.add(Details.Question.WHY, ValueSections.sensitivity(cases)));
        Optional.ofNullable(advice.fit())
                .ifPresent(fit -> details.add(Details.Question.CUSTOMERS, UncertaintySections.mechanisms(fit)));
        addRewards(advice.reach(), advice.outstanding(), advice.changes(), unit, money, details);
        Optional.ofNullable(advice.raise())
                .ifPresent(raise -> details.add(Details.Question.REWARDS, ValueSections.raise(raise, unit, money)));
    }

    private static void addRewards(
            Reach.Compared reach,
            @Nullable Outstanding outstanding,
            List<PastChange> changes,
            Unit unit,
            Money money,
            Details details) {
        RewardSections.of(reach, outstanding, unit).forEach(section -> details.add(Details.Question.REWARDS, section));
        if (!changes.isEmpty()) {
            details.add(Details.Question.REWARDS, UncertaintySections.changes(changes, unit, money));
        }
    }

    static Document of(NextStep step) {
        Money money = Money.in(step.currency()).against(step.yearlyValue());
        Fit fit = step.fit();
        Unit unit = fit.program().unit();
        List<Section> sections = new ArrayList<>(List.of(Section.of(
                "Look again on " + step.reviewOn(),
                (Objects.equals(step.threshold(), step.currentThreshold())
                                ? "Give this schedule next time: "
                                : "Give this schedule next time, once the step has been taken on "
                                        + step.effectiveFrom() + ": ")
                        + step.schedule().text())));
        sections.addAll(bonuses(step.bonuses(), step.files(), unit));
        sections.addAll(findings(Stream.concat(
                        step.pastRaises().stream()
                                .map(raise ->
                                        RuleSentences.describe(raise, fit.data().firstDate())),
                        step.brief().findings().stream())
                .toList()));
        sections.addAll(trials(step.trial(), step.readOut(), step.currentThreshold(), unit, money));
        Details details = new Details(step.summary(), fit);
        addRewards(step.reach(), step.outstanding(), step.changes(), unit, money, details);
        return new Document(
                "Next step",
                tone(step.action()),
                step.headline(),
                lead(step.brief(), step.headline()),
                List.of(),
                null,
                step.brief().risks(),
                sections,
                List.of(),
                details.groups());
    }

    private static List<Section> rollout(Action action, Unit unit) {
        return tone(action) != Document.Tone.ACT
                ? List.of()
                : List.of(Section.of("How to make the change")
                        .listing(List.of(
                                switch (action) {
                                    case END ->
                                        "Let each customer earn the reward that they have begun, and give them no "
                                                + unit.noun() + "s after it.";
                                    case RAISE ->
                                        "Let each customer earn the reward that they have begun at the old threshold. If the till has just one, give each holder a bonus.";
                                    case LAUNCH -> "Change it for everybody on one day.";
                                    default ->
                                        "Change it for everybody on one day. The " + unit.noun()
                                                + "s that customers hold still count.";
                                },
                                "Note that date, and give it in the schedule of thresholds from then on"
                                        + (action == Action.END
                                                ? ", as DATE=none:next."
                                                : action == Action.RAISE
                                                        ? ", with :next after the new threshold."
                                                        : "."))));
    }

    private static List<Section> bonuses(@Nullable Bonuses bonuses, List<TillFile> files, Unit unit) {
        return bonuses == null
                ? List.of()
                : List.of(
                        Section.of(
                                "Bonuses for a raise to " + unit.count(bonuses.threshold()),
                                "On the day of the raise, add the listed bonus to each balance, so that nobody is further from their reward. That is "
                                        + Words.count(bonuses.points(), "point") + " at the till for "
                                        + files.get(0).describeCustomers()
                                        + ". Make the list from an export of that day. If later exports show the bonuses as rows of points, leave :next out of the schedule."));
    }

    static String lead(Brief brief, String headline) {
        return brief.text().replace(headline, "").strip();
    }

    private static List<Section> findings(List<String> findings) {
        return findings.isEmpty()
                ? List.of()
                : List.of(Section.of("What we found").listing(findings));
    }

    private static Document.Tone tone(Action action) {
        return switch (action) {
            case LAUNCH, LOWER, RAISE, END -> Document.Tone.ACT;
            case KEEP, NONE -> Document.Tone.STEADY;
            case WAIT -> Document.Tone.UNSURE;
        };
    }

    private static List<Section> trials(
            @Nullable TrialPlan trial, @Nullable ReadOut readOut, @Nullable Integer current, Unit unit, Money money) {
        return Stream.concat(
                        Stream.ofNullable(trial)
                                .map(plan ->
                                        new TrialInstructions(plan, Program.ofNullable(current), unit).plan(List.of())),
                        Stream.ofNullable(readOut).map(shown -> TrialSections.readOut(shown, unit, money)))
                .toList();
    }
}
