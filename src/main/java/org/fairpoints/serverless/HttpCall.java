package org.fairpoints.serverless;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairpoints.api.binding.Binder;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.invocation.Answer;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.app.server.Body;
import org.fairpoints.app.server.Capacity;
import org.fairpoints.app.server.Form;
import org.fairpoints.app.server.Workers;
import org.fairpoints.input.table.Source;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Range;

/** One request to a function, however it is sent: as JSON, as a file or as a form. Options may always stand in the query too. */
record HttpCall(RoutingContext context, Operation<?, ?> operation, Capacity capacity, Call call) {
    /** The part of a form that holds a log or a scenario, as the portal names it. */
    private static final String EITHER_FILE = "file";

    private static final int LONGEST_ADDRESS = 2000;

    static <R extends Record> CompletableFuture<Answer<R>> submit(
            RoutingContext context, Operation<?, R> operation, Workers workers) {
        return workers.submit(context, operation.cost(), work -> {
            Call call = new Call(workers.limits(), work);
            return operation.call(new HttpCall(context, operation, workers.capacity(), call).request(), call, null);
        });
    }

    private JsonNode request() {
        return switch (Body.kind(context)) {
            case WHOLE -> withQuery(Json.parse(Body.take(context), "the request"), context, operation);
            case FILE -> ofFile();
            case MULTIPART -> ofForm();
        };
    }

    static JsonNode withQuery(JsonNode body, RoutingContext context, Operation<?, ?> operation) {
        Form query = Form.ofQuery(context);
        if (query.fieldNames().isEmpty() || !(body.isObject() || body.isMissingNode())) {
            return body;
        }
        ObjectNode request = body instanceof ObjectNode given ? given : Json.object();
        query.fieldNames().forEach(name -> put(request, operation, name, query.all(name)));
        return request;
    }

    private ObjectNode ofFile() {
        ObjectNode request = fields(Form.ofQuery(context));
        try {
            attach(List.of(Source.arriving(Body.stream(context), Body.declaredSize(context))), request);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return request;
    }

    private ObjectNode ofForm() {
        List<Option> inputs =
                operation.options().stream().filter(Option::isInput).toList();
        Form form = Form.ofParts(
                context,
                capacity.requestBytes(),
                Stream.concat(Stream.of(EITHER_FILE), inputs.stream().map(Option::name))
                        .collect(Collectors.toSet()));
        ObjectNode request = fields(form);
        for (Option option : inputs) {
            List<JsonNode> parts = form.files(option.name()).stream()
                    .map(part -> input(option, part))
                    .toList();
            if (!parts.isEmpty()) {
                set(request, option, parts);
            }
        }
        if (!form.files(EITHER_FILE).isEmpty()) {
            attach(form.files(EITHER_FILE), request);
        }
        return request;
    }

    /** A part holds a file, or only its address. */
    private static JsonNode input(Option option, Source part) {
        byte[] bytes = part.bytes().orElseThrow();
        if (!takesFile(option)) {
            return Json.parse(bytes, option.name());
        }
        String start = new String(bytes, 0, Math.min(bytes.length, LONGEST_ADDRESS), UTF_8);
        return start.matches("s3://.*") ? Json.object().put("uri", start) : new POJONode(part);
    }

    private static boolean takesFile(Option option) {
        return option.kind() == Source.class || option.name().equals("scenario");
    }

    private void attach(List<Source> files, ObjectNode request) {
        if (!operation.takesFile()) {
            throw InputException.bad(
                    "the request",
                    "is not a JSON object, and " + operation.name() + " takes no file",
                    "Write it like " + operation.example() + ".");
        }
        if (request.has("log") || request.has("scenario")) {
            throw InputException.bad(
                    "the request", "names an input, and brings a file that is one too", "Give just one of them.");
        }
        operation.attach(files, request, call.limits(), call.work());
    }

    private ObjectNode fields(Form form) {
        ObjectNode request = Json.object();
        form.fieldNames().stream()
                .filter(name -> !name.equals("body"))
                .forEach(name -> put(request, operation, name, form.all(name)));
        return request;
    }

    /** A blank is an option that was not given. */
    private static void put(ObjectNode request, Operation<?, ?> operation, String name, List<String> values) {
        List<String> names = Option.namesOf(operation.request());
        Binder.requireKnownKey(name, names);
        Option option = operation.options().get(names.indexOf(name));
        List<String> texts = values.stream().filter(text -> !text.isBlank()).toList();
        if (!texts.isEmpty()) {
            set(request, option, nodes(option, texts));
        }
    }

    /** A file is given by its address, and the parts of a list or a range may be repeated fields. */
    private static List<JsonNode> nodes(Option option, List<String> texts) {
        if (takesFile(option)) {
            return texts.stream()
                    .<JsonNode>map(text -> Json.object().put("uri", text))
                    .toList();
        }
        return option.list() || option.kind() == Range.class
                ? List.of(TextNode.valueOf(String.join(",", texts)))
                : texts.stream().distinct().<JsonNode>map(TextNode::valueOf).toList();
    }

    private static void set(ObjectNode request, Option option, List<JsonNode> values) {
        JsonNode known = request.path(option.name());
        boolean repeats =
                known.isValueNode() && known.asText().equals(values.get(0).asText());
        if ((Binder.isGiven(known) && !repeats) || (values.size() > 1 && !option.list())) {
            throw InputException.bad(option.name(), "is given twice", "Give it once, in the query or in the body.");
        }
        request.set(
                option.name(),
                values.size() == 1 ? values.get(0) : request.arrayNode().addAll(values));
    }
}
