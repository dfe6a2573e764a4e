package org.fairpoints.serverless;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import java.net.InetAddress;
import java.util.Base64;
import org.fairpoints.App;
import org.fairpoints.Calls;
import org.fairpoints.api.binding.Json;
import org.fairpoints.app.server.AccessToken;
import org.fairpoints.app.server.Server;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class LambdaEventsTest {
    static JsonNode invoke(String event) {
        LambdaEvents events = new LambdaEvents(
                () -> new Server(InetAddress.getLoopbackAddress(), App.port()), new AccessToken(App.TOKEN));
        return Json.parse(events.answer(event.getBytes(UTF_8), 600_000), "the answer");
    }

    private static ObjectNode urlEvent(String method, String path) {
        return Calls.json("{'requestContext': {'http': {'method': '" + method + "'}}, 'rawPath': '" + path
                + "', 'headers': {'authorization': 'Bearer " + App.TOKEN + "'}}");
    }

    @Test
    void aFunctionUrlReachesAFunctionWithABodyInBase64() {
        JsonNode reply = invoke(urlEvent("POST", "/api/v1/optimize")
                .put("isBase64Encoded", true)
                .put("body", Base64.getEncoder().encodeToString("{\"sample\": \"paper\"}".getBytes(UTF_8)))
                .toString());
        assertThat(reply.get("statusCode").asInt()).isEqualTo(200);
        assertThat(Json.parse(reply.get("body").asText(), "body")
                        .at("/best/threshold")
                        .asInt())
                .isEqualTo(16);
    }

    @Test
    void aFunctionUrlServesPagesAsTextAndOtherFilesInBase64() {
        assertThat(invoke(urlEvent("GET", "/").toString()).get("body").asText()).contains("Find the right N");
        JsonNode icon = invoke(urlEvent("GET", "/static/icon.svg").toString());
        assertThat(icon.get("isBase64Encoded").asBoolean()).isTrue();
        assertThat(new String(Base64.getDecoder().decode(icon.get("body").asText()), UTF_8))
                .startsWith("<svg");
    }

    @Test
    void aFunctionUrlNeedsTheTokenAndAKnownMethod() {
        assertThat(invoke(urlEvent("GET", "/").without("headers").toString())
                        .get("statusCode")
                        .asInt())
                .isEqualTo(401);
        assertThat(invoke(urlEvent("DELETE", "/").toString()).get("statusCode").asInt())
                .isEqualTo(405);
    }

    @Test
    void aFailedInvocationCarriesItsProblem() {
        assertThatThrownBy(() -> invoke("{\"sample\": \"paper\"}"))
                .isInstanceOf(InvocationFailed.class)
                .hasMessageContaining("\"status\":400")
                .hasMessageContaining("neither a Function URL request nor a direct invocation");
    }

    @Test
    void workStopsWhenTheFunctionsTimeIsUp() {
        byte[] event = Calls.json("{'function': 'simulate', 'request': {'sample': 'paper'}}")
                .toString()
                .getBytes(UTF_8);
        assertThatThrownBy(() -> new LambdaEvents().answer(event, 0)).hasMessageContaining("timeout");
    }

    @ParameterizedTest
    @CsvSource({"false, 403", "true, 200"})
    void withoutATokenAFunctionUrlAnswersOnlyThoseWhomAwsHasChecked(boolean signed, int status) {
        ObjectNode event = urlEvent("GET", "/");
        if (signed) {
            event.withObject("/requestContext/authorizer/iam").put("accountId", "000000000000");
        }
        LambdaEvents events =
                new LambdaEvents(() -> new Server(InetAddress.getLoopbackAddress(), App.port()), new AccessToken(""));
        assertThat(Json.parse(events.answer(event.toString().getBytes(UTF_8), 600_000), "the answer")
                        .get("statusCode")
                        .asInt())
                .isEqualTo(status);
    }

    @Test
    void aFunctionUrlRefusesAnUnknownOptionInTheQuery() {
        JsonNode reply = invoke(urlEvent("POST", "/api/v1/pof")
                .put("rawQueryString", "pryce=2")
                .put("body", "{\"sample\": \"paper\"}")
                .toString());
        assertThat(reply.get("statusCode").asInt()).isEqualTo(400);
    }
}
