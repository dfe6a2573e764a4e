package org.fairpoints.api.binding;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import org.fairpoints.input.table.Source;
import org.fairpoints.support.InputException;
import org.fairpoints.support.LenientJson;
import org.fairpoints.support.Words;

/** The one JSON dialect of every door. */
public final class Json {
    private static final int DEEPEST = 32;
    private static final int MOST_TOKENS = 1_200_000;

    private static final ObjectMapper MAPPER = JsonMapper.builder(LenientJson.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(DEEPEST)
                            .maxTokenCount(MOST_TOKENS)
                            .maxStringLength(Integer.MAX_VALUE)
                            .maxNameLength(1000)
                            .build())
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .addModule(spellings())
            .build();

    /** For {@link #topLevelTexts}, which builds no tree and so needs no limit on tokens. */
    private static final JsonFactory SKIMMER = LenientJson.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    private static final int MOST_SKIMMED = 100;

    private interface Writing<T> {
        void write(T value, JsonGenerator out) throws IOException;
    }

    private Json() {}

    private static SimpleModule spellings() {
        return new SimpleModule()
                .addSerializer(
                        Enum.class,
                        serializer((Object constant, JsonGenerator out) -> out.writeString(Words.plain(constant))))
                .addKeySerializer(
                        Enum.class,
                        serializer((Object constant, JsonGenerator out) -> out.writeFieldName(Words.plain(constant))))
                .addSerializer(LocalDate.class, ToStringSerializer.instance)
                .addSerializer(
                        Source.class,
                        serializer((Source source, JsonGenerator out) -> out.writePOJO(Map.of(
                                "base64",
                                Base64.getEncoder()
                                        .encodeToString(source.bytes().orElseThrow())))));
    }

    private static <T> JsonSerializer<T> serializer(Writing<T> writing) {
        return new JsonSerializer<>() {
            @Override
            public void serialize(T value, JsonGenerator out, SerializerProvider unused) throws IOException {
                writing.write(value, out);
            }
        };
    }

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    /** The tree of a record or a map. */
    public static ObjectNode object(Object value) {
        return MAPPER.valueToTree(value);
    }

    public static JsonNode tree(Object value) {
        return MAPPER.valueToTree(value);
    }

    /** A missing node if there is nothing but white space. */
    public static JsonNode parse(byte[] bytes, String place) {
        try {
            return MAPPER.readTree(bytes);
        } catch (StreamConstraintsException e) {
            throw InputException.bad(
                    place,
                    "is nested more than " + DEEPEST
                            + " deep, or has far more or far longer keys and numbers than any request needs",
                    "Check that it is the right JSON.");
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String cause = e.getOriginalMessage()
                    .replaceFirst("(?s)( \\((start marker|for |bound as|index|consider)|: enable|\\n).*", "");
            throw InputException.bad(
                    at == null ? place : place + ", line " + at.getLineNr() + ", column " + at.getColumnNr(),
                    "is not valid JSON (" + Words.shortened(cause) + ")",
                    "Correct it there.");
        } catch (IOException e) {
            throw InputException.bad(place, "is not text in a Unicode encoding", "Send JSON as UTF-8.");
        }
    }

    public static JsonNode parse(String text, String place) {
        return parse(text.getBytes(UTF_8), place);
    }

    /** The first string fields at the top level of an object, up to any fault in the JSON. */
    public static Map<String, String> topLevelTexts(byte[] bytes) {
        Map<String, String> texts = new HashMap<>();
        try (JsonParser parser = SKIMMER.createParser(bytes)) {
            parser.nextToken();
            for (String name = parser.nextFieldName();
                    name != null && texts.size() < MOST_SKIMMED;
                    name = parser.nextFieldName()) {
                if (parser.nextToken() == JsonToken.VALUE_STRING) {
                    texts.put(name, parser.getText());
                }
                parser.skipChildren();
            }
        } catch (IOException e) {
            // The full parse that follows reports the fault.
        }
        return texts;
    }

    public static String compact(Object value) {
        return written(MAPPER.writer(), value);
    }

    public static String pretty(Object value) {
        DefaultIndenter indent = new DefaultIndenter("  ", "\n");
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("")
                .withObjectEmptySeparator("");
        DefaultPrettyPrinter printer =
                new DefaultPrettyPrinter(separators).withObjectIndenter(indent).withArrayIndenter(indent);
        return written(MAPPER.writer(printer), value);
    }

    private static String written(ObjectWriter writer, Object value) {
        try {
            return writer.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }
}
