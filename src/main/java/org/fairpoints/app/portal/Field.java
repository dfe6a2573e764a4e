package org.fairpoints.app.portal;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fairpoints.api.binding.Option;
import org.fairpoints.app.documents.Labels;
import org.fairpoints.program.rules.Till;

/** One control of a form, with what the user last put in it. A select has choices; a text input has none. */
public record Field(String name, String label, String hint, String value, List<Choice> choices) {
    /** The few controls that are always in view get a shorter hint than their option's help. */
    private static final Map<String, String> HINTS = Map.ofEntries(
            Map.entry("margin", "What is left of the price after the goods, as in 65% or 60%..70%"),
            Map.entry("rewardValue", "Its price at the till, as in 3.50"),
            Map.entry("price", "What a customer spends, on average"),
            Map.entry("currency", "As in €, $ or CHF"),
            Map.entry("threshold", "Stamps or points for a reward"),
            Map.entry("schedule", "The thresholds so far, as in 2024-01-01=12,2024-09-01=10"),
            Map.entry("programCost", "Software and the like, whatever the card"),
            Map.entry("compareThreshold", "To see beside the advised one"),
            Map.entry("by", "To see who gets the rewards"),
            Map.entry("till", "A trial is planned to fit. Choose the first that it can."),
            Map.entry("maxMultiplier", "2 if it can only double"),
            Map.entry("trialThreshold", "A number, or none. Blank: as advised"),
            Map.entry("trialMultiplier", "As in 2 for double stamps"),
            Map.entry("replications", "Blank: the usual number, or as many as this server takes"));

    private static final Map<String, String> TILLS = Map.of(
            "card", "Give some customers another card",
            "multiplier", "Let a group of customers earn faster",
            "location", "Let some locations earn faster",
            "everybody", "Only run a promotion for everybody");

    public record Choice(String value, String label, boolean chosen) {}

    /** The control of an option, under this name. */
    static Field of(Option option, String name, String value) {
        Field text = new Field(
                name,
                Labels.of(option.name()),
                HINTS.getOrDefault(option.name(), Labels.spoken(option.doc())),
                value,
                List.of());
        if (option.kind() == Boolean.class) {
            return text.choosing("not given", List.of("true", "false"), answer -> answer.equals("true") ? "yes" : "no");
        }
        if (option.kind() == Till.class) {
            return text.choosing("I have not checked", option.choices(), till -> TILLS.getOrDefault(till, till));
        }
        return option.choices().isEmpty() || option.list()
                ? text
                : text.choosing("not given", option.choices(), choice -> choice);
    }

    /** {@code blank} labels the choice that leaves the option out. A value that is no choice stays in view, since it is in force. */
    Field choosing(String blank, List<String> values, UnaryOperator<String> labelOf) {
        return new Field(
                name,
                label,
                hint,
                value,
                Stream.of(List.of(""), values, List.of(value))
                        .flatMap(List::stream)
                        .distinct()
                        .map(choice -> new Choice(
                                choice, choice.isEmpty() ? blank : labelOf.apply(choice), choice.equals(value)))
                        .toList());
    }

    Field withoutHint() {
        return new Field(name, label, "", value, choices);
    }

    boolean isFilled() {
        return !value.isEmpty();
    }
}
