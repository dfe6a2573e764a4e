package org.fairpoints.app.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import org.fairpoints.App;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class GateTest {
    private static HttpResponse<String> signIn(String token) {
        return App.send(App.withoutToken("/sign-in")
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString("token=" + token)));
    }

    @ParameterizedTest
    @CsvSource({
        "/, 401",
        "/api/v1/openapi.json, 401",
        "/static/portal.js, 401",
        "/q/health, 200",
        "/static/base.css, 200"
    })
    void withoutTheTokenOnlyHealthAndTheSignInStyleAreOpen(String path, int status) {
        assertThat(App.send(App.withoutToken(path)).statusCode()).isEqualTo(status);
    }

    @Test
    void theTokenIsTakenAsABearerAPasswordOrAnEventAttribute() {
        String basic = "Basic " + Base64.getEncoder().encodeToString(("anybody:" + App.TOKEN).getBytes(UTF_8));
        assertThat(App.get("/").statusCode()).isEqualTo(200);
        assertThat(App.send(App.withoutToken("/").header("Authorization", basic))
                        .statusCode())
                .isEqualTo(200);
        assertThat(App.send(App.withoutToken("/").header("ce-authtoken", App.TOKEN))
                        .statusCode())
                .isEqualTo(200);
        assertThat(App.send(App.withoutToken("/").header("Authorization", "Bearer wrong"))
                        .statusCode())
                .isEqualTo(401);
    }

    @Test
    void signingInGivesACookieThatOpensThePagesAndHidesTheToken() {
        assertThat(signIn("wrong").statusCode()).isEqualTo(403);
        String cookie = App.header(signIn(App.TOKEN), "Set-Cookie");
        assertThat(cookie).containsIgnoringCase("HttpOnly").doesNotContain(App.TOKEN);
        assertThat(App.send(App.withoutToken("/").header("Cookie", cookie.substring(0, cookie.indexOf(';'))))
                        .statusCode())
                .isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({
        "/types?scenario=%7B%7D, /types?scenario=%7B%7D",
        "//other.example/, ./",
        "/\\other.example, ./",
        "https://other.example, ./"
    })
    void signingInReturnsToOurOwnAddressAlone(String next, String location) {
        assertThat(App.header(signIn(App.TOKEN + "&next=" + URLEncoder.encode(next, UTF_8)), "Location"))
                .isEqualTo(location);
    }

    @Test
    void theSignInFormRemembersTheLink() {
        assertThat(App.send(App.withoutToken("/types?scenario=x").header("Accept", "text/html"))
                        .body())
                .contains("value=\"/types?scenario=x\"");
    }

    @Test
    void aBodyPastItsLimitIsRefused() {
        assertThat(signIn("x".repeat(70_000)).statusCode()).isEqualTo(413);
    }

    @Test
    void pagesAreNotCachedAndRunOnlyTheirOwnScripts() {
        HttpResponse<String> page = App.get("/");
        assertThat(App.header(page, "Cache-Control")).isEqualTo("no-store");
        assertThat(App.header(page, "Content-Security-Policy")).contains("script-src 'self'");
    }

    /** Java's own client would not send such an address. */
    @ParameterizedTest
    @ValueSource(
            strings = {"POST /api/v1/inspect?sample=bakery&margin=70%", "GET /?sample=bakery&margin=70%&currency=|"})
    void aStrayPercentSignIsAPercentSign(String start) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), App.port())) {
            socket.getOutputStream()
                    .write((start + " HTTP/1.0\r\nAuthorization: Bearer " + App.TOKEN + "\r\nContent-Length: 0\r\n\r\n")
                            .getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .contains(start.startsWith("GET") ? "value=\"70%\"" : "\"margin\":0.7");
        }
    }
}
