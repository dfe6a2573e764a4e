package org.fairpoints.api.scenarios;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.fairpoints.api.binding.Json;
import org.fairpoints.input.table.Source;
import org.fairpoints.input.table.Table;
import org.fairpoints.input.table.Tables;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/** A scenario from a file of either kind, and telling such a file from a log. */
public final class ScenarioFiles {
    /** A thousand types with a table of a thousand chances each stay below this. */
    private static final int MOST_BYTES = Source.SMALL_BYTES;

    /** A header and some rows, which is all that tells a table of types from a log. */
    private static final int SNIFFED_CHARS = 1 << 14;

    private static final Pattern JSON_START =
            Pattern.compile("(?s)\\s*+(```\\w*\\s*+)?(\\{|\\[\\s*+[{\\[\\]]|//|/\\*)");

    private static final Pattern SCENARIO_KEY = Pattern.compile("\"(baseline|visitsPerMonth|provenance)\"\\s*:");

    /** Columns that a table of types has and a log does not, as {@link Words#key} spells them. */
    private static final Set<String> TYPE_COLUMNS =
            Set.of("baseline", "share", "link", "alpha", "beta", "probabilities", "visitspermonth", "liftatreward");

    private ScenarioFiles() {}

    private static boolean isJson(Optional<String> head) {
        return head.filter(text -> JSON_START.matcher(text).lookingAt()).isPresent();
    }

    /** The JSON in a file of any encoding, perhaps still inside the code fence that it was copied with. */
    public static JsonNode json(Source source, TextOptions options, Call call) {
        String text =
                Tables.text(source, options, MOST_BYTES + 1, call).orElse("").strip();
        if (text.length() > MOST_BYTES) {
            throw tooLarge(source);
        }
        return Json.parse(
                text.startsWith("```") ? text.replaceFirst("^```\\w*", "").replaceFirst("```$", "") : text,
                source.name());
    }

    private static InputException tooLarge(Source source) {
        return InputException.tooLarge(
                source.name(),
                "is larger than " + Words.megabytes(MOST_BYTES),
                "Check that it is the right file. A log of sales goes to fit or recommend.");
    }

    public static StatedScenario read(Source given, TextOptions options, Call call) {
        Source source = given.heldIfSmall(call.work());
        if (source.bytes().isEmpty()) {
            throw tooLarge(source);
        }
        return isJson(Tables.text(source, options, SNIFFED_CHARS, call))
                ? StatedScenario.of(json(source, options, call))
                : ScenarioTable.read(source, options, call);
    }

    /** False also for a file that cannot be read at all: the log reader then says why. */
    public static boolean isScenario(Source source, Call call) {
        Call quiet = call.quiet();
        try {
            if (source.bytes().isEmpty()) {
                return false;
            }
            Optional<String> head = Tables.text(source, TextOptions.DETECTED, SNIFFED_CHARS, quiet);
            if (isJson(head)) {
                // A saved result has dates too, but like every scenario it has a baseline.
                String json = Tables.text(source, TextOptions.DETECTED, MOST_BYTES, quiet)
                        .orElse("");
                return SCENARIO_KEY.matcher(json).find() || !Tables.hasDatedRecords(json, call.limits());
            }
            try (Table table = ScenarioTable.open(head.map(Source::of).orElse(source), TextOptions.DETECTED, quiet)) {
                List<String> names = table.header().names();
                long telling = names.stream()
                        .map(Words::key)
                        .filter(TYPE_COLUMNS::contains)
                        .count();
                long known = names.stream()
                        .filter(name -> ScenarioTable.option(name).isPresent())
                        .count();
                return telling >= 2 || (telling == 1 && known >= 3);
            }
        } catch (InputException e) {
            return false;
        }
    }
}
