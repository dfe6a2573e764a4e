package org.fairpoints.app.portal;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fairpoints.app.server.Form;
import org.fairpoints.support.Words;

/** One control of a form, with what the user last put in it. A select has choices; a text input has none. */
public record Field(String name, String label, String hint, String value, List<Choice> choices) {
    public record Choice(String value, String label, boolean chosen) {}

    static Field text(Form form, String name, String label, String hint) {
        return new Field(name, label, hint, form.text(name), List.of());
    }

    /** {@code blank} labels the choice that leaves the option out; without a label there is no such choice. */
    static Field select(Form form, String name, String label, String blank, List<String> values) {
        return select(form, name, label, blank, values, UnaryOperator.identity());
    }

    /** The form sends true or false, and the user reads yes or no. */
    static Field yesOrNo(Form form, String name, String label, String blank, Boolean... answers) {
        List<String> values = Arrays.stream(answers).map(String::valueOf).toList();
        return select(form, name, label, blank, values, answer -> Boolean.parseBoolean(answer) ? "yes" : "no");
    }

    private static Field select(
            Form form, String name, String label, String blank, List<String> values, UnaryOperator<String> labelOf) {
        String value = form.text(name);
        Stream<Choice> first = blank.isEmpty() ? Stream.of() : Stream.of(new Choice("", blank, value.isEmpty()));
        return new Field(
                name,
                label,
                "",
                value,
                Stream.concat(
                                first,
                                values.stream()
                                        .map(choice -> new Choice(
                                                choice,
                                                labelOf.apply(choice),
                                                form.all(name).contains(choice))))
                        .toList());
    }

    static List<String> labels(Enum<?>... constants) {
        return Arrays.stream(constants).map(Words::label).toList();
    }
}
