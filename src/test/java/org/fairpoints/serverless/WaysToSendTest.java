package org.fairpoints.serverless;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;
import java.util.stream.Stream;
import org.fairpoints.App;
import org.fairpoints.Calls;
import org.fairpoints.api.binding.Json;
import org.junit.jupiter.api.Test;

/** However a request is sent, its options count. */
@QuarkusTest
class WaysToSendTest {
    private static final String LOG =
            "date,customer,amount\n2025-01-01,A1,4\n2025-01-03,A1,6\n2025-01-04,B2,8\n2025-01-05,S9,8\n";
    private static final String SEGMENTS = "customer,tier\nA1,gold\nB2,plain\n";
    private static final Map<String, String> OPTIONS = Map.of("margin", "60%", "walkIn", "S9", "threshold", "2");
    private static final String QUERY = "?margin=60%25&walkIn=S9&threshold=2";

    private static ObjectNode request() {
        ObjectNode request = Json.object();
        request.putObject("log").put("text", LOG);
        return request;
    }

    private static JsonNode expected(ObjectNode request) {
        OPTIONS.forEach(request::put);
        JsonNode answer = Json.parse(Json.compact(Calls.call("inspect", request)), "answer");
        assertThat(answer.at("/data/customers").asInt()).isEqualTo(2);
        return answer;
    }

    private static HttpResponse<String> gzipped(String path, String body, String type) {
        return App.send(App.request(path)
                .headers("Content-Encoding", "gzip", "Content-Type", type)
                .POST(HttpRequest.BodyPublishers.ofByteArray(Calls.gzip(body.getBytes(UTF_8), 1))));
    }

    @Test
    void theSameOptionsGiveTheSameResult() {
        String path = "/api/v1/inspect";
        assertThat(Stream.of(
                                App.post(path + QUERY, request().toString()),
                                App.post(path + QUERY, LOG),
                                App.post(path + "/file" + QUERY, LOG),
                                App.upload(path, OPTIONS, Map.of("log", LOG)),
                                App.upload(path + "/form", OPTIONS, Map.of("file", LOG)),
                                App.upload(path + QUERY, Map.of("log", LOG, "price", ""), Map.of()),
                                gzipped(path + QUERY, request().toString(), "application/json"),
                                gzipped(path + QUERY, request().toString(), "text/plain"),
                                gzipped(path + QUERY, LOG, "text/csv"))
                        .map(App::json))
                .containsOnly(expected(request()));
    }

    @Test
    void aFormBringsOtherFilesBesideTheLog() {
        ObjectNode request = request();
        request.putObject("segments").put("text", SEGMENTS);
        assertThat(App.json(App.upload("/api/v1/inspect", OPTIONS, Map.of("log", LOG, "segments", SEGMENTS))))
                .isEqualTo(expected(request))
                .isNotEqualTo(expected(request()));
    }

    @Test
    void noOptionIsPassedOver() {
        assertThat(App.upload("/api/v1/inspect", Map.of("margn", "1"), Map.of("log", LOG))
                        .body())
                .contains("is not a known key", "margin");
        assertThat(App.upload("/api/v1/inspect", Map.of(), Map.of("log", LOG, "ofers", "x"))
                        .body())
                .contains("is not a known key", "offers");
        assertThat(App.post("/api/v1/inspect?margn=1", request().toString()).body())
                .contains("\"status\":400", "margn");
        assertThat(App.post("/api/v1/inspect?price=4&price=5", LOG).body()).contains("is given twice");
        assertThat(App.post("/api/v1/inspect?price=4", request().put("price", 5).toString())
                        .body())
                .contains("is given twice");
    }

    @Test
    void aBodyThatIsNotAsItsEncodingSaysIsRefused() {
        assertThat(App.post("/api/v1/pof", "{}", "Content-Encoding", "br").statusCode())
                .isEqualTo(415);
        assertThat(App.post("/api/v1/pof", "{}", "Content-Encoding", "gzip", "Content-Type", "application/json")
                        .body())
                .contains("is not whole gzip");
    }

    @Test
    void anEventMayHaveNullForItsBinaryData() {
        String event =
                "{'specversion': '1.0', 'id': '1', 'source': '/t', 'type': 'org.fairpoints.pof', 'data_base64': null, 'data': {'sample': 'paper'}}";
        assertThat(App.post("/events", event.replace('\'', '"'), "Content-Type", "application/cloudevents+json")
                        .body())
                .contains("org.fairpoints.pof.result");
    }
}
