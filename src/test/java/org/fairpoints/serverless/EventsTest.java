package org.fairpoints.serverless;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.fairpoints.App;
import org.fairpoints.Calls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a broker and a producer see when an event is refused. */
@QuarkusTest
class EventsTest {
    private static HttpResponse<String> binary(String type, String data, String... more) {
        HttpRequest.Builder request = App.withoutToken("/events")
                .POST(HttpRequest.BodyPublishers.ofString(data))
                .headers("ce-specversion", "1.0", "ce-id", "caf%C3%A9%201", "ce-source", "/test", "ce-type", type);
        return App.send(request.headers(more));
    }

    private static HttpResponse<String> structured(String token, String... more) {
        String event = Calls.json(
                        "{'specversion': '1.0', 'id': 'café 1', 'source': '/test', 'type': 'org.fairpoints.pof', 'data': {'sample': 'paper'}, 'authtoken': '"
                                + token + "'}")
                .toString();
        HttpRequest.Builder request = App.withoutToken("/events")
                .POST(HttpRequest.BodyPublishers.ofString(event))
                .header("Content-Type", EventEnvelope.STRUCTURED);
        return App.send(more.length == 0 ? request : request.headers(more));
    }

    @Test
    void aRefusalIsAnEventOnlyWhereAReplyIsWanted() {
        HttpResponse<String> reply =
                binary("org.fairpoints.pof", "{\"sample\": \"nope\"}", "ce-authtoken", App.TOKEN, "Prefer", "reply");
        assertThat(List.of(
                        reply.statusCode(),
                        App.header(reply, "ce-type"),
                        App.json(reply).get("status").asInt()))
                .containsExactly(200, "org.fairpoints.pof.failed", 400);
        assertThat(binary("org.fairpoints.pof", "{\"sample\": \"nope\"}", "ce-authtoken", App.TOKEN)
                        .statusCode())
                .isEqualTo(400);
    }

    @ParameterizedTest
    @ValueSource(strings = {"org.fairpoints.pof.failed", "org.fairpoints.pof.result", "com.example.other"})
    void aReplyThatComesBackStartsNoLoop(String type) {
        assertThat(binary(type, "{}", "ce-authtoken", App.TOKEN, "Prefer", "reply")
                        .statusCode())
                .isEqualTo(400);
    }

    @Test
    void aStructuredEventCarriesItsToken() {
        assertThat(App.json(structured(App.TOKEN)).get("type").asText()).isEqualTo("org.fairpoints.pof.result");
        assertThat(structured("wrong").statusCode()).isEqualTo(401);
        JsonNode failed = App.json(structured("wrong", "Prefer", "reply"));
        assertThat(failed.get("type").asText() + " " + failed.at("/data/status"))
                .isEqualTo("org.fairpoints.pof.failed 401");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'sample': 'paper', 'sample': 'cafe'}}",
                "{'sample': pap",
                "[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[["
            })
    void aStructuredEventWithFaultyDataStillGetsItsFailure(String rest) {
        String event =
                "{'specversion': '1.0', 'id': '7', 'source': '/test', 'type': 'org.fairpoints.pof', 'authtoken': '"
                        + App.TOKEN + "', 'data': " + rest;
        JsonNode reply = App.json(App.send(App.withoutToken("/events")
                .POST(HttpRequest.BodyPublishers.ofString(event.replace('\'', '"')))
                .headers("Content-Type", EventEnvelope.STRUCTURED, "Prefer", "reply")));
        assertThat(List.of(
                        reply.path("type").asText(),
                        reply.path("requestid").asText(),
                        reply.at("/data/status").asText()))
                .containsExactly("org.fairpoints.pof.failed", "7", "400");
    }

    @Test
    void headersArePercentDecodedSoBothModesGetOneReply() {
        HttpResponse<String> reply =
                binary("org.fairpoints.pof", "{\"sample\": \"paper\"}", "ce-authtoken", App.TOKEN.replace("-", "%2D"));
        assertThat(App.header(reply, "ce-requestid")).isEqualTo("caf%C3%A9%201");
        assertThat(App.header(reply, "ce-id"))
                .isEqualTo(App.json(structured(App.TOKEN)).get("id").asText());
    }

    @Test
    void aDeadLetterIsAccepted() {
        assertThat(App.send(App.withoutToken("/dead-letters")
                                .POST(HttpRequest.BodyPublishers.ofString("{}"))
                                .header("ce-id", "1"))
                        .statusCode())
                .isEqualTo(202);
    }

    @Test
    void anUnknownOptionInTheQueryIsRefused() {
        assertThat(App.post(
                                "/events?pryce=2",
                                "{\"sample\": \"paper\"}",
                                "ce-specversion",
                                "1.0",
                                "ce-id",
                                "1",
                                "ce-source",
                                "/till",
                                "ce-type",
                                "org.fairpoints.pof")
                        .statusCode())
                .isEqualTo(400);
    }
}
