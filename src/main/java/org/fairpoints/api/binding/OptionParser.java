package org.fairpoints.api.binding;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.POJONode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairpoints.input.storage.S3Files;
import org.fairpoints.input.table.DateText;
import org.fairpoints.input.table.DecimalMark;
import org.fairpoints.input.table.NumberText;
import org.fairpoints.input.table.Source;
import org.fairpoints.model.Design;
import org.fairpoints.model.Program;
import org.fairpoints.program.rules.Schedule;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Range;
import org.fairpoints.support.Require;
import org.fairpoints.support.Uncertain;
import org.fairpoints.support.Words;

/** Reads one option's value. Text is accepted for every kind, since flags, forms and table cells are all text. */
public final class OptionParser {
    private static final int LONGEST_TEXT = 10_000;

    /** In these, no program is 0, and may be written as it is in a schedule. */
    private static final Set<String> THRESHOLDS_OR_NONE = Set.of("threshold", "trialThreshold", "compareThreshold");

    private OptionParser() {}

    static Object read(Option option, JsonNode json) {
        if (!option.list()) {
            return one(option, option.name(), json);
        }
        List<JsonNode> items = option.isInput() && !json.isArray() ? List.of(json) : items(json);
        if (items.size() == 1) {
            return List.of(one(option, option.name(), items.get(0)));
        }
        return IntStream.range(0, items.size())
                .mapToObj(index -> one(option, option.name() + "[" + index + "]", items.get(index)))
                .toList();
    }

    private static List<JsonNode> items(JsonNode json) {
        if (json.isTextual()) {
            return split(json, ",");
        }
        return json.isArray() ? json.valueStream().toList() : List.of(json);
    }

    private static List<JsonNode> split(JsonNode json, String separator) {
        return Arrays.stream(json.asText().split(separator, -1))
                .<JsonNode>map(part -> TextNode.valueOf(part.strip()))
                .toList();
    }

    private static Object one(Option option, String place, JsonNode json) {
        Class<?> kind = option.kind();
        if (kind == JsonNode.class) {
            return json;
        }
        if (kind == Source.class) {
            return source(place, json).called(option.list() ? logName(place) : "the " + option.name() + " file");
        }
        if (kind == Design.class) {
            return design(place, json);
        }
        if (kind == Range.class) {
            return range(place, json);
        }
        if (kind == Uncertain.class) {
            return uncertain(place, json);
        }
        if (kind == Double.class) {
            return number(place, json);
        }
        if (THRESHOLDS_OR_NONE.contains(option.name()) && json.asText().strip().equalsIgnoreCase("none")) {
            return 0;
        }
        if (kind == Long.class) {
            return whole(place, json);
        }
        if (kind == Integer.class) {
            return (int) Require.between(place, (double) whole(place, json), Integer.MIN_VALUE, Integer.MAX_VALUE);
        }
        String text = text(place, json);
        if (kind == Boolean.class) {
            return chosen(place, text, new Boolean[] {true, false});
        }
        if (kind == LocalDate.class) {
            return date(place, text);
        }
        if (kind == Schedule.class) {
            return Schedule.parse(text);
        }
        return kind.isEnum() ? chosen(place, text, kind.getEnumConstants()) : text;
    }

    /** From 8, 12:5.00 or none, or from an object with a threshold and a rewardValue as results have them. */
    private static Design design(String place, JsonNode json) {
        List<JsonNode> parts =
                json.isObject() ? List.of(json.path("threshold"), json.path("rewardValue")) : split(json, ":");
        if (json.isNull()
                || parts.get(0).isNull()
                || (parts.size() == 1 && parts.get(0).asText().equalsIgnoreCase("none"))) {
            return Design.of(Program.NONE);
        }
        if (parts.size() > 2 || !parts.get(0).asText().matches("[1-9][0-9]{0,7}")) {
            throw InputException.bad(
                    place,
                    shown(json),
                    "is not a design",
                    "Give a threshold and perhaps a reward's value with a decimal point, or none, as in 8,12:5.00,none.");
        }
        return new Design(
                new Program(parts.get(0).asInt()),
                parts.size() > 1 && Binder.isGiven(parts.get(1)) ? number(place, parts.get(1)) : null);
    }

    private static LocalDate date(String place, String text) {
        try {
            LocalDate date = LocalDate.parse(text.strip());
            if (date.toEpochDay() >= 0 && date.toEpochDay() <= DateText.LAST_DAY) {
                return date;
            }
        } catch (DateTimeParseException e) {
            // It gets the same message as a date out of range.
        }
        throw InputException.bad(place, text, "is not a date from 1970 to 2199", "Write it like 2024-01-31.");
    }

    private static String logName(String place) {
        return place.endsWith("]") ? "log " + (1 + Integer.parseInt(place.replaceAll("\\D", ""))) : "the log";
    }

    static String shown(JsonNode json) {
        return json.isContainerNode() ? (json.isArray() ? "[…]" : "{…}") : json.asText();
    }

    private static String text(String place, JsonNode json) {
        if (!json.isValueNode() || json.isNull() || json.asText().length() > LONGEST_TEXT) {
            throw InputException.bad(
                    place,
                    shown(json),
                    "is not a short text",
                    "Give one value, of at most " + Words.count(LONGEST_TEXT, "character") + ".");
        }
        return json.asText();
    }

    /** The choice with this label, whatever its case and punctuation. */
    public static <T> T chosen(String place, String text, T[] choices) {
        for (T choice : choices) {
            if (Words.key(Words.plain(choice)).equals(Words.key(text))) {
                return choice;
            }
        }
        List<String> labels = Arrays.stream(choices).map(Words::plain).toList();
        throw InputException.bad(place, text, "is not a known choice", Binder.suggestion(text, "choices", labels));
    }

    private static double number(String place, JsonNode json) {
        double value = json.isNumber() ? json.doubleValue() : Double.NaN;
        if (json.isTextual()) {
            double withPoint = NumberText.parse(json.asText().strip(), DecimalMark.POINT);
            double withComma = NumberText.parse(json.asText().strip(), DecimalMark.COMMA);
            if (json.asText().contains(",") && !Double.isNaN(withPoint) && !Double.isNaN(withComma)) {
                throw InputException.bad(
                        place,
                        json.asText(),
                        "could have a decimal comma or a thousands separator",
                        "Write it with a decimal point and no separators.");
            }
            value = Double.isNaN(withPoint) ? withComma : withPoint;
        }
        if (!Double.isFinite(value)) {
            throw InputException.bad(place, shown(json), "is not a finite number", "Give a number, such as 0.25.");
        }
        // Adding zero turns -0.0 into 0.0.
        return value + 0.0;
    }

    public static Uncertain uncertain(String place, JsonNode json) {
        String[] ends = json.asText().split("\\.\\.", -1);
        if (ends.length == 1) {
            return Uncertain.exactly(number(place, json));
        }
        // In 60..70%, the sign holds for both ends.
        boolean sharesSign = ends[1].strip().endsWith("%") && !ends[0].contains("%");
        double low = number(place, TextNode.valueOf(ends[0].strip() + (sharesSign ? "%" : "")));
        double high = number(place, TextNode.valueOf(ends[1]));
        if (ends.length > 2 || low > high || ends[1].startsWith(".")) {
            throw InputException.bad(
                    place,
                    json.asText(),
                    "is not a range",
                    "Give the low end, two dots and the high end, as in 2.50..4.");
        }
        return new Uncertain(low, high);
    }

    private static long whole(String place, JsonNode json) {
        if (json.isIntegralNumber() && json.canConvertToLong()) {
            return json.longValue();
        }
        if (json.isTextual() && json.asText().matches("-?[0-9]{1,18}")) {
            return Long.parseLong(json.asText());
        }
        double value = json.isNumber()
                ? json.doubleValue()
                : json.isTextual() ? NumberText.parse(json.asText().strip(), DecimalMark.POINT) : Double.NaN;
        if (!(Math.abs(value) < 1e15 && value == Math.rint(value))) {
            throw InputException.bad(place, shown(json), "is not a whole number", "Give a whole number, such as 10.");
        }
        return (long) value;
    }

    private static Range range(String place, JsonNode json) {
        List<JsonNode> ends = items(json);
        if (ends.size() == 2) {
            Range range = new Range(number(place, ends.get(0)), number(place, ends.get(1)));
            if (range.low() <= range.high()) {
                return range;
            }
        }
        throw InputException.bad(
                place,
                json.isArray() ? json.toString() : shown(json),
                "is not a range",
                "Give the low end and then the high end, as in 0,2.");
    }

    public static boolean isSource(JsonNode json) {
        return json instanceof POJONode || json.has("text") || json.has("base64") || json.has("uri");
    }

    /** The command line and the portal put a source straight into the request; JSON carries it as text, base64 or an address. */
    public static Source source(String place, JsonNode json) {
        if (json instanceof POJONode node && node.getPojo() instanceof Source source) {
            return source;
        }
        String example = "{\"text\": \"date,customer_id\\n…\"}, or {\"base64\": \"…\"} for any bytes";
        try {
            Binder.requireKnownKeys(json, List.of("text", "base64", "uri"));
        } catch (InputException e) {
            throw e.under(place + ".");
        }
        if (Binder.requireObject(json, place, example).size() != 1
                || !json.elements().next().isTextual()) {
            throw InputException.bad(
                    place,
                    "does not have exactly one of text, base64 and uri, as a string",
                    "Write it like " + example + ".");
        }
        if (json.has("uri")) {
            return S3Files.fromEnvironment()
                    .open(place + ".uri", json.get("uri").asText());
        }
        if (json.has("text")) {
            return Source.of(json.get("text").asText());
        }
        try {
            String base64 = json.get("base64").asText().replace("\n", "").replace("\r", "");
            return Source.of(Base64.getDecoder().decode(base64));
        } catch (IllegalArgumentException e) {
            throw InputException.bad(
                    place + ".base64",
                    "is not base64",
                    "Encode the file's bytes with the standard alphabet, without a data: prefix.");
        }
    }
}
