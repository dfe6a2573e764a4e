package org.fairpoints.app.documents;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairpoints.app.documents.Document.Section;
import org.fairpoints.decision.trials.TrialPlan;
import org.fairpoints.model.Program;
import org.fairpoints.model.Unit;
import org.fairpoints.program.ledger.ProgramRules;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.program.rules.Till;
import org.fairpoints.report.sentences.TrialSentences;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** How to run a trial, and what to tell staff and customers. {@code current} is the shop's own program. */
record TrialInstructions(TrialPlan trial, Program current, Unit unit) {
    private String offer() {
        return new TrialSentences(unit).offer(trial);
    }

    private String stamps() {
        return unit.noun() + "s";
    }

    private boolean isPoorer() {
        return trial.program().isLessGenerousThan(current);
    }

    /** {@code drawn} has this trial's offers, and is empty where the report does not come with them. */
    Section plan(List<Offer> drawn) {
        String lists = switch (trial.till()) {
            case CARD -> "who gets which " + unit.card() + ", drawn by lot.";
            case MULTIPLIER ->
                "who gets " + offer() + ", drawn by lot. Import the list of members as a group in the till.";
            case LOCATION -> "the locations, drawn by lot from pairs of like trade.";
            case EVERYBODY -> "the days of the offer.";
        };
        return Section.of("How to run the trial")
                .listing(Stream.of(
                                (drawn.isEmpty()
                                                ? "Get the offers file from the trial command or the Trial page"
                                                : "Save the offers file")
                                        + ". It lists " + lists,
                                days() + ", " + whoGetsWhat(drawn),
                                TrialSentences.weakness(trial),
                                "Record everybody's visits"
                                        + (trial.till() == Till.LOCATION ? ", with the location" : "")
                                        + ". Then ask again, with the whole log, the offers file and the same figures. If the first day has passed, plan again from a fresh export.")
                        .filter(text -> !text.isEmpty())
                        .toList());
    }

    private String days() {
        return "F"
                + trial.spells().stream()
                        .map(spell -> "from " + spell.from() + " to " + spell.until())
                        .collect(Collectors.joining(", then "))
                        .substring(1);
    }

    private String whoGetsWhat(List<Offer> drawn) {
        String earn = trial.multiplier() != null
                ? offer() + ", which stands for " + unit.offer(trial.program())
                : trial.threshold() == null ? "no " + stamps() : "a reward after " + unit.describe(trial.program());
        String usual = !current.hasCard()
                ? " have no card."
                : trial.multiplier() != null ? " earn as usual." : " stay at " + Words.whole(current.threshold()) + ".";
        List<String> places = drawn.stream()
                .filter(offer -> offer.terms().equals(trial.terms(current)))
                .map(Offer::unit)
                .toList();
        return switch (trial.till()) {
            case CARD, MULTIPLIER ->
                TrialSentences.customers(trial)
                        + (isPoorer() ? " first finish any reward that they have begun, and then" : "") + " earn "
                        + earn + ". " + (trial.share() == 1 ? "Newcomers" : "The others, and newcomers,") + usual;
            case LOCATION ->
                "customers " + (places.isEmpty() ? TrialSentences.who("", trial) : "at " + Words.quotedList(places))
                        + " earn " + earn + ". At the other locations they" + usual;
            case EVERYBODY ->
                "all customers earn " + earn + "." + (trial.spells().size() > 1 ? " In between, they" + usual : "");
        };
    }

    List<Section> scripts(@Nullable ProgramRules rules) {
        String dearer = dearerRewards(rules);
        String who = switch (trial.till()) {
            case CARD ->
                "Only customers listed with " + (trial.threshold() == null ? "none" : Words.whole(trial.threshold()))
                        + " in the offers file take part.";
            case MULTIPLIER -> "Only customers on the list of members get " + offer() + ".";
            case LOCATION ->
                "Only the drawn locations give " + offer()
                        + ", and they do so to every customer. Run no other promotion at some locations only.";
            case EVERYBODY ->
                "Every customer gets " + offer()
                        + " on the listed days, and on no others. Time no other promotion with it, and do not announce its later dates.";
        };
        return List.of(
                Section.of("What to tell staff")
                        .listing(List.of(
                                who + " Make no exceptions." + dearer,
                                stampsHeld(),
                                "Record every visit, also of customers who are far from a reward or have no offer.")),
                Section.of("What to tell customers")
                        .listing(Stream.of(
                                        "With the offer: \"" + promise() + "." + dearer + "\"",
                                        "Without it, if they ask: \"We are trying an offer "
                                                + (trial.till() == Till.LOCATION
                                                        ? "at some locations, "
                                                        : "with customers ")
                                                + "drawn by lot. "
                                                + (current.hasCard()
                                                        ? "Nothing changes for you, and you keep your " + stamps() + "."
                                                        : "If it works, everybody will get it.")
                                                + "\"")
                                .limit(trial.share() == 1 ? 1 : 2)
                                .toList()));
    }

    private String stampsHeld() {
        if (trial.multiplier() != null) {
            return "The reward still takes " + unit.describe(current)
                    + ", and spare ones carry over. When the time is up, customers keep all that they hold, and nothing else is owed.";
        }
        return isPoorer()
                ? "Whoever holds " + stamps()
                        + " first earns that reward as promised. When the time is up, everybody is back at "
                        + unit.describe(current) + ", with the " + stamps() + " that they hold."
                : (current.hasCard()
                                ? "The " + stamps() + " already held count toward it, and spare ones carry over. "
                                : "")
                        + "When the time is up, honour the " + unit.card() + " in hand.";
    }

    private String promise() {
        if (isPoorer()) {
            return "If you hold " + stamps() + ", your next reward still comes after " + unit.describe(current)
                    + ". From then until " + trial.until() + ", "
                    + (trial.threshold() == null
                            ? "we pause the " + stamps()
                            : "a reward takes " + unit.describe(trial.program()))
                    + ". You lose no " + unit.noun();
        }
        return (trial.spells().size() > 1
                        ? "For " + TrialSentences.length(trial.spells().get(0).days())
                        : "Until " + trial.until())
                + ", you earn "
                + (trial.multiplier() != null
                        ? offer()
                        : "your reward after " + unit.describe(trial.program())
                                + (current.hasCard() ? " instead of " + Words.whole(current.threshold()) : ""))
                + (trial.till() == Till.LOCATION ? " here" : "")
                + (current.hasCard() ? ". The " + stamps() + " you have still count" : "");
    }

    /** Another threshold moves the whole menu, and is read out as if it had. Empty without a menu, and for faster earning. */
    private String dearerRewards(@Nullable ProgramRules rules) {
        List<ProgramRules.Reward> menu = rules == null ? List.of() : rules.menu();
        return menu.size() < 2 || trial.threshold() == null || trial.multiplier() != null
                ? ""
                : menu.stream()
                        .skip(1)
                        .map(reward -> Words.whole(Math.ceil(reward.points()
                                        * trial.program().threshold()
                                        / menu.get(0).points()))
                                + " instead of " + Words.whole(reward.points()))
                        .collect(Collectors.joining(", ", " The dearer rewards cost ", "."));
    }
}
