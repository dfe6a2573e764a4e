package org.fairpoints.api.functions;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.victools.jsonschema.generator.CustomDefinition;
import com.github.victools.jsonschema.generator.FieldScope;
import com.github.victools.jsonschema.generator.Option;
import com.github.victools.jsonschema.generator.OptionPreset;
import com.github.victools.jsonschema.generator.SchemaBuilder;
import com.github.victools.jsonschema.generator.SchemaGenerator;
import com.github.victools.jsonschema.generator.SchemaGeneratorConfigBuilder;
import com.github.victools.jsonschema.generator.SchemaVersion;
import com.github.victools.jsonschema.module.jackson.JacksonModule;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fairpoints.api.binding.Json;
import org.fairpoints.model.Design;
import org.fairpoints.model.Lifecycle;
import org.fairpoints.model.Scheme;
import org.fairpoints.program.rules.Schedule;
import org.fairpoints.report.Advised;
import org.fairpoints.support.Range;
import org.fairpoints.support.Uncertain;
import org.jspecify.annotations.Nullable;

/** The JSON schemas of results and of options' values, in the spellings that {@link Json} writes. */
final class ResultSchemas {
    private static final Map<Class<?>, String> SPELLINGS = Map.of(
            Uncertain.class,
            "{\"type\": \"number\"}",
            Design.class,
            "{\"type\": \"string\"}",
            Schedule.class,
            "{\"type\": \"string\"}",
            Range.class,
            "{\"type\": \"array\", \"items\": {\"type\": \"number\"}, \"minItems\": 2, \"maxItems\": 2}",
            JsonNode.class,
            "{\"type\": \"object\"}");

    /** A scenario has the fields of these among its own, or else none of them. */
    private static final Set<Class<?>> OPTIONAL_PARTS = Set.of(Lifecycle.class, Scheme.class);

    private final SchemaBuilder schemas;

    ResultSchemas() {
        SchemaGeneratorConfigBuilder config = new SchemaGeneratorConfigBuilder(
                        SchemaVersion.DRAFT_2020_12, OptionPreset.PLAIN_JSON)
                .with(new JacksonModule())
                .with(
                        Option.DEFINITIONS_FOR_ALL_OBJECTS,
                        Option.INLINE_NULLABLE_SCHEMAS,
                        Option.NULLABLE_ALWAYS_AS_ANYOF);
        config.forFields()
                .withNullableCheck(field -> !field.isFakeContainerItemScope()
                        && field.getRawMember().getAnnotatedType().isAnnotationPresent(Nullable.class))
                .withRequiredCheck(ResultSchemas::isAlwaysWritten);
        config.forTypesInGeneral()
                .withPropertySorter((unusedFirst, unusedSecond) -> 0)
                .withDefinitionNamingStrategy(
                        (key, context) -> name(key.getType().getErasedType()))
                .withCustomDefinitionProvider((type, context) -> type.isInstanceOf(Map.class)
                        ? map(context.createDefinitionReference(
                                context.getTypeContext().getTypeParameterFor(type, Map.class, 1)))
                        : spelling(type.getErasedType()))
                .withTypeAttributeOverride((schema, scope, context) -> {
                    if (scope.getType().isInstanceOf(Advised.class)) {
                        for (String text : List.of("headline", "summary")) {
                            schema.withObject("properties").putObject(text).put("type", "string");
                            schema.withArray("required").add(text);
                        }
                    }
                });
        this.schemas = new SchemaGenerator(config.build()).buildMultipleSchemaDefinitions();
    }

    /** An empty node, which the call of {@link #definitions} fills with the schema or a reference to it. */
    ObjectNode of(Class<?> type) {
        return schemas.createSchemaReference(type);
    }

    ObjectNode definitions() {
        return schemas.collectDefinitions("components/schemas");
    }

    private static boolean isAlwaysWritten(FieldScope field) {
        Class<?> owner = field.getRawMember().getDeclaringClass();
        return field.getAnnotation(JsonInclude.class) == null
                && !OPTIONAL_PARTS.contains(owner)
                && (field.getType().isPrimitive() || !owner.isAnnotationPresent(JsonInclude.class));
    }

    private static String name(Class<?> type) {
        return type.getName().substring(type.getPackageName().length() + 1).replace("$", "");
    }

    /** The library would give each kind of map a name, and a generated client a class for it. */
    private static CustomDefinition map(ObjectNode values) {
        return new CustomDefinition(Json.object().put("type", "object").set("additionalProperties", values), true);
    }

    private static @Nullable CustomDefinition spelling(Class<?> type) {
        JsonNode schema = type.isEnum()
                ? Json.object().put("type", "string").set("enum", Json.tree(type.getEnumConstants()))
                : Json.parse(SPELLINGS.getOrDefault(type, ""), "a spelling");
        return schema instanceof ObjectNode own ? new CustomDefinition(own, true) : null;
    }
}
