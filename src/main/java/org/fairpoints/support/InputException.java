package org.fairpoints.support;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A refusal that the user can act on. Option names stand in backticks, so that each door can spell them its way. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Why a request is refused. */
    public enum Kind {
        BAD_INPUT,
        TOO_LARGE,
        TOO_MUCH_WORK,
        /** A file could not be fetched, and might be on another try. */
        UNAVAILABLE
    }

    /**
     * One way to settle a question about a file.
     *
     * @param reading what the file then gives, with an example
     */
    public record Way(String option, String value, String reading) {}

    private final Kind kind;
    private final String place;
    private final @Nullable String value;
    private final String problem;
    private final String remedy;
    private final transient List<Way> ways;

    public InputException(Kind kind, String place, @Nullable Object value, String problem, String remedy) {
        this(kind, place, value, problem, remedy, List.of());
    }

    private InputException(
            Kind kind, String place, @Nullable Object value, String problem, String remedy, List<Way> ways) {
        super(place + ": " + (value == null ? "" : Words.quoted(Words.plain(value)) + " ") + problem + ". " + remedy);
        this.kind = kind;
        this.place = place;
        this.value = value == null ? null : Words.shortened(Words.plain(value));
        this.problem = problem;
        this.remedy = remedy;
        this.ways = ways;
    }

    /** Reads as "place: "value" problem. remedy". */
    public static InputException bad(String place, @Nullable Object value, String problem, String remedy) {
        return new InputException(Kind.BAD_INPUT, place, value, problem, remedy);
    }

    /** Reads as "place: problem. remedy". */
    public static InputException bad(String place, String problem, String remedy) {
        return bad(place, null, problem, remedy);
    }

    /** For a file that can be read in several ways, which give different figures. */
    public static InputException question(String place, String problem, List<Way> ways) {
        String remedy = ways.stream()
                .map(way -> "`" + way.option + "` to " + Words.quoted(way.value) + " (" + way.reading + ")")
                .collect(Collectors.joining(", or ", "Set ", "."));
        return new InputException(Kind.BAD_INPUT, place, null, problem, remedy, ways);
    }

    public static InputException tooLarge(String place, String problem, String remedy) {
        return new InputException(Kind.TOO_LARGE, place, null, problem, remedy);
    }

    /** The same refusal, placed inside something larger. */
    public InputException under(String prefix) {
        return new InputException(kind, prefix + place, value, problem, remedy, ways);
    }

    public InputException withHint(String hint) {
        return new InputException(kind, place, value, problem, remedy + " " + hint, ways);
    }

    public Kind kind() {
        return kind;
    }

    public String place() {
        return place;
    }

    public @Nullable String value() {
        return value;
    }

    public String remedy() {
        return remedy;
    }

    /** Empty unless it is a question. */
    public List<Way> ways() {
        return ways;
    }

    public String text() {
        return String.valueOf(getMessage());
    }
}
