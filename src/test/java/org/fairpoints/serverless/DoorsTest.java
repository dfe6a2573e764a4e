package org.fairpoints.serverless;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fairpoints.App;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.api.invocation.Answer;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.app.cli.CommandsTest;
import org.fairpoints.app.documents.HtmlReport;
import org.fairpoints.report.Reports;
import org.fairpoints.support.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every function of the catalog, through every door. A function that one of them lacks fails here. */
@QuarkusTest
class DoorsTest {
    static Stream<String> functions() {
        return Catalog.ALL.stream().map(Operation::name);
    }

    @ParameterizedTest
    @MethodSource("functions")
    void everyDoorGivesWhatTheFunctionGives(String name) {
        String request = Catalog.example(Catalog.named(name));
        Answer<?> answer = Calls.answer(name, Json.parse(request, "example"));
        JsonNode expected = Json.parse(Json.compact(answer.json()), "answer");

        HttpResponse<String> response = App.post("/api/v1/" + name, request);
        assertThat(response.statusCode())
                .as("%s needs a @Funq method in HttpFunctions", name)
                .isEqualTo(200);
        assertThat(App.json(response)).isEqualTo(expected);
        assertThat(App.json(App.post(
                        "/events",
                        request,
                        "ce-specversion",
                        "1.0",
                        "ce-id",
                        "1",
                        "ce-source",
                        "/test",
                        "ce-type",
                        "org.fairpoints." + name)))
                .isEqualTo(expected);
        assertThat(LambdaEventsTest.invoke("{\"function\": \"" + name + "\", \"request\": " + request + "}"))
                .isEqualTo(expected);
        assertThat(CommandsTest.run("", name, "--help").out()).contains("fairpoints " + name, "--json");
        assertThat(App.get("/api").body()).contains(">" + name + "</");
        if (Reports.exists(answer.result())) {
            assertThat(new HtmlReport(answer).page()).contains("<h2");
        }

        JsonNode openApi = App.json(App.get("/api/v1/openapi.json"));
        JsonNode post = openApi.at("/paths/~1api~1v1~1" + name + "/post");
        assertThat(post.at("/requestBody/content/application~1json/schema/properties")
                        .fieldNames())
                .toIterable()
                .containsAll(Json.parse(request, "example")
                        .propertyStream()
                        .map(Map.Entry::getKey)
                        .toList());
        String firstResult = post.at("/responses/200/content/application~1json/schema/allOf/1")
                .findValuesAsText("$ref")
                .get(0);
        if (!name.equals("merge")) {
            JsonNode schema = openApi.at(firstResult.substring(1));
            List<String> written = answer.json()
                    .propertyStream()
                    .map(Map.Entry::getKey)
                    .filter(field -> !List.of("warnings", "provenance").contains(field))
                    .toList();
            assertThat(schema.get("properties").fieldNames()).toIterable().containsAll(written);
            assertThat(written)
                    .containsAll(schema.get("required")
                            .valueStream()
                            .map(JsonNode::asText)
                            .toList());
        }
    }

    @Test
    void everyReferenceInTheOpenApiDocumentResolves() {
        JsonNode openApi = App.json(App.get("/api/v1/openapi.json"));
        assertThat(openApi.findValuesAsText("$ref"))
                .contains("#/components/schemas/Recommendation")
                .allMatch(reference -> openApi.at(reference.substring(1)).isObject());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /api/v1/pof      | {"sample": "papr"}                             | 400 | The nearest is "paper"
            /api/v1/pof      | {                                              | 400 | is not valid JSON
            /api/v1/poff     | {}                                             | 404 | The nearest is "pof"
            /api/v1/simulate | {"sample": "paper", "replications": 4000000}   | 422 | would fit
            /events          | {}                                             | 400 | specversion: is missing
            """)
    void aFailureIsAProblemWithItsStatus(String path, String body, int status, String detail) {
        HttpResponse<String> response = App.post(path, body);
        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(App.header(response, "Content-Type")).isEqualTo("application/problem+json");
        assertThat(App.json(response).get("detail").asText()).contains(detail);
    }

    @Test
    void anEmptyListIsAnOptionThatWasNotGiven() {
        assertThat(App.post(
                                "/api/v1/recommend",
                                Calls.json(
                                                "{'sample': 'paper', 'policy': [], 'alphaRange': [], 'walkIn': [], 'log': [], 'replications': 1}")
                                        .toString())
                        .statusCode())
                .isEqualTo(200);
    }

    /** The log is several windows long, so the server has to hold the client back and let it go again. */
    @Test
    void aFileAsTheBodyOrInAFormGivesWhatJsonGives() {
        String log = new PlantedShop(1, 4000, 0.1, 100).trade(400, 10).csv();
        JsonNode expected = Json.parse(Json.compact(Calls.onFile("inspect", log, "{'threshold': 10}")), "answer");
        assertThat(log.length()).isGreaterThan(2 << 20);
        assertThat(App.json(App.post("/api/v1/inspect?threshold=10", log, "Content-Type", "text/csv")))
                .isEqualTo(expected);
        assertThat(App.json(App.post(
                        "/api/v1/inspect?threshold=10", log, "Content-Type", "application/x-www-form-urlencoded")))
                .isEqualTo(expected);
        assertThat(App.json(App.post("/api/v1/inspect?treshold=10", log))
                        .get("detail")
                        .asText())
                .contains("The nearest is \"threshold\"");
        assertThat(App.upload("/next", Map.of("fileCount", "1"), Map.of("file", log))
                        .body())
                .contains(Words.count(expected.at("/data/visits").asLong(), "visit"));
    }

    @Test
    void aFunctionTakesOnlyPost() {
        HttpResponse<String> response = App.get("/api/v1/pof");
        assertThat(response.statusCode()).isEqualTo(405);
        assertThat(App.header(response, "Allow")).isEqualTo("POST");
    }

    @Test
    void aStructuredEventGetsAStructuredReplyThatARedeliveryRepeats() {
        String event = Calls.json(
                        "{'specversion': '1.0', 'id': 'a1', 'source': '/test', 'type': 'org.fairpoints.optimize', 'data': {'sample': 'paper'}}")
                .toString();
        JsonNode reply = App.json(App.post("/", event, "Content-Type", EventEnvelope.STRUCTURED));
        assertThat(reply.get("type").asText()).isEqualTo("org.fairpoints.optimize.result");
        assertThat(reply.get("requestid").asText()).isEqualTo("a1");
        assertThat(reply.at("/data/best/threshold").asInt()).isEqualTo(16);
        assertThat(App.json(App.post("/events", event, "Content-Type", EventEnvelope.STRUCTURED)))
                .isEqualTo(reply);
    }
}
