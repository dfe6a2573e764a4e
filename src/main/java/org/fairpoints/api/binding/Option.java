package org.fairpoints.api.binding;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairpoints.input.table.Source;
import org.fairpoints.support.Doc;
import org.fairpoints.support.Uncertain;
import org.fairpoints.support.Words;

/**
 * One key of a request. A request record's components with a {@link Doc} are its options; one without is a group of
 * options that several requests share, and its keys stand at the same level.
 */
public record Option(String name, String doc, Class<?> kind, boolean list) {
    private static final Pattern CAPITAL = Pattern.compile("[A-Z]");

    public static List<Option> of(Class<?> request) {
        return RecordShape.of(request).parts().stream()
                .flatMap(part -> part.option() == null ? of(part.type()).stream() : Stream.of(part.option()))
                .toList();
    }

    /** The keys of some requests or groups, in order. */
    public static List<String> namesOf(Class<?>... groups) {
        return Arrays.stream(groups)
                .flatMap(group -> of(group).stream())
                .map(Option::name)
                .toList();
    }

    static Option of(RecordComponent component) {
        boolean list = component.getType() == List.class;
        Class<?> kind = list
                ? (Class<?>) ((ParameterizedType) component.getGenericType()).getActualTypeArguments()[0]
                : component.getType();
        Doc doc = requireNonNull(component.getAnnotation(Doc.class));
        return new Option(component.getName(), doc.value(), kind, list);
    }

    /** The command line's spelling of an option's name. */
    public static String flag(String name) {
        return "--" + CAPITAL.matcher(name).replaceAll("-$0").toLowerCase(Locale.ROOT);
    }

    /** The words that an enumerated option takes; empty for any other. */
    public List<String> choices() {
        return kind.isEnum()
                ? Arrays.stream(kind.getEnumConstants()).map(Words::plain).toList()
                : List.of();
    }

    /** Some choices as a user types them, with commas between. */
    public static String labels(Enum<?>[] choices) {
        return Arrays.stream(choices).map(Words::label).collect(Collectors.joining(", "));
    }

    /** Its help text, with its choices. */
    public String help() {
        return doc + (choices().isEmpty() ? "" : " Choices: " + String.join(", ", choices()) + ".");
    }

    /** Whether it is a number that need not be whole. */
    public boolean isFraction() {
        return kind == Double.class || kind == Uncertain.class;
    }

    /** Whether it carries data, which provenance shows by its digest alone. */
    public boolean isInput() {
        return kind == Source.class || kind == JsonNode.class;
    }
}
