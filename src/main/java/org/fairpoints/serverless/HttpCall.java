package org.fairpoints.serverless;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.vertx.core.MultiMap;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.app.server.Body;
import org.fairpoints.input.table.Source;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Work;

/** A request whose body is the input file itself, and whose options are in the query. */
final class FileRequest {
    private FileRequest() {}

    static ObjectNode of(RoutingContext context, Operation<?> operation, Limits limits, Work work) {
        if (!operation.takes("log") && !operation.takes("scenario")) {
            throw InputException.bad(
                    "the request",
                    null,
                    "is not a JSON object, and " + operation.name() + " takes no file",
                    "Write it like " + operation.example() + ".");
        }
        ObjectNode request = Json.object();
        MultiMap query = context.queryParams();
        query.names().stream().filter(name -> !name.equals("body")).forEach(name -> {
            String text = String.join(",", query.getAll(name));
            boolean isFile = operation.options().stream()
                    .anyMatch(option -> option.name().equals(name) && option.kind() == Source.class);
            request.set(name, isFile ? Json.object().put("uri", text) : TextNode.valueOf(text));
        });
        if (request.has("log") || request.has("scenario")) {
            throw InputException.bad(
                    "the query", null, "names an input, and the body is one too", "Give just one of them.");
        }
        try {
            operation.attach(
                    List.of(Source.arriving(Body.stream(context), Body.declaredSize(context))), request, limits, work);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return request;
    }
}
