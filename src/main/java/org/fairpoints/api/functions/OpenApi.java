package org.fairpoints.api.functions;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.api.invocation.Problem;
import org.fairpoints.api.invocation.Provenance;
import org.fairpoints.api.scenarios.ScenarioJson;
import org.fairpoints.input.table.Source;
import org.fairpoints.support.Resources;
import org.fairpoints.support.Warning;

/** The OpenAPI document, derived from the request and result records. Funqy contributes nothing to a generated one. */
public final class OpenApi {
    /** Generators take one kind of body for each route, so a function that reads files has two more routes, which end in these. */
    public static final String AS_FILE = "file";

    public static final String AS_FORM = "form";

    private static final Map<String, String> PROBLEMS = new TreeMap<>(
            Map.of(
                    "400",
                    "Bad input.",
                    "default",
                    "401 no token, 403 foreign host, 408 too slow, 413 too large, 415 unknown encoding, 422 too much work, 502 a file in S3 is unavailable, 503 busy."));

    /** The options without which their record means nothing. */
    private static final Set<String> REQUIRED = Set.of("types", "baseline", "partials", "function", "request");

    /** A native image makes it while it is built, when the records' annotations can still be read. */
    public static final String DOCUMENT = Json.pretty(document());

    private final ResultSchemas schemas = new ResultSchemas();

    private OpenApi() {}

    private static ObjectNode document() {
        OpenApi api = new OpenApi();
        ObjectNode root = Json.object().put("openapi", "3.1.0");
        root.putObject("info")
                .put("title", "fairpoints")
                .put("version", Resources.VERSION)
                .put("description", "Stateless functions that find the fair N in \"buy N, get one free\".");
        root.withObject("info").putObject("license").put("name", "MIT").put("identifier", "MIT");
        root.putArray("servers").addObject().put("url", "/").put("description", "The server that gave this document.");
        ObjectNode paths = root.putObject("paths");
        Catalog.ALL.forEach(operation -> api.describe(operation, paths));
        root.putArray("security").add(Json.object()).addObject().putArray("token");
        ObjectNode components = root.putObject("components");
        components
                .putObject("securitySchemes")
                .putObject("token")
                .put("type", "http")
                .put("scheme", "bearer");
        components.set("schemas", api.schemas.definitions());
        return root;
    }

    private void describe(Operation<?, ?> operation, ObjectNode paths) {
        ObjectNode json = body(post(operation, paths, "", operation.summary()), "application/json");
        json.set("schema", options(operation.request()).put("minProperties", 1));
        json.set("example", Json.parse(Catalog.example(operation), "example"));
        if (!operation.takesFile()) {
            return;
        }
        ObjectNode asFile = post(
                operation,
                paths,
                AS_FILE,
                "The same, for a file of any size as the body, with the options in the query.");
        body(asFile, "application/octet-stream").set("schema", binary());
        ObjectNode asForm = post(operation, paths, AS_FORM, "The same, for files and options as the parts of a form.");
        ObjectNode form = typed("object");
        body(asForm, "multipart/form-data").set("schema", form);
        ObjectNode parts = form.putObject("properties");
        for (Option option : operation.options()) {
            // A generated Java client cannot leave out a single file, but it can give an empty list of them.
            ObjectNode part = !option.isInput()
                    ? value(option)
                    : option.list() ? list(binary()) : list(binary()).put("maxItems", 1);
            parts.set(option.name(), part.put("description", option.doc()));
            if (!Set.of("log", "scenario", "sample").contains(option.name())) {
                asFile.withArray("parameters")
                        .addObject()
                        .put("name", option.name())
                        .put("in", "query")
                        .put("description", option.isInput() ? "The file's address in S3." : option.doc())
                        .set("schema", option.isInput() ? typed("string") : value(option));
            }
        }
    }

    private ObjectNode value(Option option) {
        return option.list() ? list(schemas.of(option.kind())) : schemas.of(option.kind());
    }

    private static ObjectNode binary() {
        return typed("string").put("format", "binary");
    }

    private static ObjectNode body(ObjectNode post, String mediaType) {
        return post.putObject("requestBody")
                .put("required", true)
                .putObject("content")
                .putObject(mediaType);
    }

    private ObjectNode post(Operation<?, ?> operation, ObjectNode paths, String way, String summary) {
        ObjectNode post = paths.putObject("/api/v1/" + operation.name() + (way.isEmpty() ? "" : "/" + way))
                .putObject("post")
                .put("operationId", operation.name() + StringUtils.capitalize(way))
                .put("summary", summary);
        ObjectNode envelope = typed("object");
        envelope.putObject("properties")
                .<ObjectNode>set("warnings", list(schemas.of(Warning.class)))
                .set("provenance", schemas.of(Provenance.class));
        envelope.putArray("required").add("warnings").add("provenance");
        ObjectNode responses = post.putObject("responses");
        ObjectNode answer = Json.object();
        ArrayNode parts = answer.putArray("allOf").add(envelope);
        List<ObjectNode> results = operation.results().stream().map(schemas::of).toList();
        parts.add(results.size() == 1 ? results.get(0) : anyOf(results.toArray(ObjectNode[]::new)));
        responses.set("200", response("The result.", "application/json", answer));
        PROBLEMS.forEach((status, meaning) ->
                responses.set(status, response(meaning, Problem.MEDIA_TYPE, schemas.of(Problem.class))));
        return post;
    }

    private static ObjectNode response(String description, String mediaType, ObjectNode schema) {
        ObjectNode response = Json.object().put("description", description);
        response.putObject("content").putObject(mediaType).set("schema", schema);
        return response;
    }

    private ObjectNode options(Class<?> request) {
        ObjectNode schema = typed("object").put("additionalProperties", false);
        ObjectNode properties = schema.putObject("properties");
        for (Option option : Option.of(request)) {
            ObjectNode one = switch (option.name()) {
                case "scenario" -> anyOf(options(ScenarioJson.ScenarioInput.class), file());
                case "types" -> options(ScenarioJson.TypeInput.class);
                default -> option.kind() == Source.class ? file() : schemas.of(option.kind());
            };
            ObjectNode whole = !option.list() ? one : option.kind() == Source.class ? anyOf(one, list(one)) : list(one);
            properties.set(option.name(), whole.put("description", option.doc()));
            // With a log, the baseline is only a hint.
            if (REQUIRED.contains(option.name())
                    && !(option.name().equals("baseline") && request != ScenarioJson.TypeInput.class)) {
                schema.withArray("required").add(option.name());
            }
        }
        return schema;
    }

    private static ObjectNode file() {
        ObjectNode schema = typed("object")
                .put("additionalProperties", false)
                .put("minProperties", 1)
                .put("maxProperties", 1);
        schema.putObject("properties")
                .<ObjectNode>set("text", typed("string"))
                .<ObjectNode>set(
                        "uri",
                        typed("string").put("description", "s3://bucket/key, under the server's FAIRPOINTS_S3_PREFIX."))
                .set("base64", typed("string").put("contentEncoding", "base64"));
        return schema;
    }

    private static ObjectNode typed(String type) {
        return Json.object().put("type", type);
    }

    private static ObjectNode list(ObjectNode items) {
        return typed("array").set("items", items);
    }

    private static ObjectNode anyOf(ObjectNode... choices) {
        ObjectNode schema = Json.object();
        schema.putArray("anyOf").addAll(List.of(choices));
        return schema;
    }
}
