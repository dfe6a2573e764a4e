package org.fairpoints.input.columns;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fairpoints.Calls;
import org.fairpoints.api.binding.Json;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Synthetic files in the layouts of real exports. Each folder's expected.json has what was planted in them, and their sources. */
class LayoutsTest {
    static Stream<Arguments> files() throws IOException {
        List<Arguments> files = new ArrayList<>();
        for (String name : List.of("cases", "layouts")) {
            Path folder = Path.of("src/test/resources", name);
            Json.parse(Files.readString(folder.resolve("expected.json")), name)
                    .properties()
                    .forEach(entry -> files.add(Arguments.of(folder.resolve(entry.getKey()), entry.getValue())));
        }
        return files.stream();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void readsWhatWasPlanted(Path file, JsonNode planted) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        if (planted.has("refused")) {
            assertThat(Calls.refusal(() -> Calls.onFiles("inspect", "{}", bytes)))
                    .containsPattern("no customer column|already summed");
            return;
        }
        JsonNode result = Calls.onFiles("inspect", "{}", bytes);
        for (String field : List.of("customers", "visits", "firstDate", "lastDate", "price", "threshold")) {
            JsonNode found =
                    result.path(field.equals("threshold") ? "program" : "data").path(field);
            if (planted.has(field)) {
                JsonNode rights = planted.get(field);
                assertThat(rights.isArray() ? rights.valueStream().toList() : List.of(rights))
                        .as("%s is %s", field, found)
                        .anyMatch(right -> agrees(found, right));
            }
        }
        if (planted.has("warns")) {
            assertThat(result.get("warnings").findValuesAsText("serious")).contains("true");
        }
    }

    private static boolean agrees(JsonNode found, JsonNode right) {
        return (found.isNumber() && right.isNumber())
                ? Math.abs(found.asDouble() / right.asDouble() - 1) < 1e-3
                : found.equals(right);
    }
}
