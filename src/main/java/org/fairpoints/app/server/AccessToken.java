package org.fairpoints.app.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpServerRequest;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.util.Base64;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/** The one shared secret, from FAIRPOINTS_TOKEN. Without it the server is open. */
public final class AccessToken {
    public static final String HOW_TO_GUARD =
            "Set FAIRPOINTS_TOKEN to a long random text. If a proxy of your own checks who may come in, set FAIRPOINTS_PROXY_AUTH=true instead.";

    private static final String COOKIE = "fairpoints";

    private final String token;

    public AccessToken(String token) {
        this.token = token;
    }

    public static AccessToken fromEnvironment() {
        return new AccessToken(
                requireNonNullElse(System.getenv("FAIRPOINTS_TOKEN"), "").strip());
    }

    /** Gives the routes their token, so that a test can put in its own. */
    @Singleton
    static class FromEnvironment {
        @Produces
        @Singleton
        AccessToken token() {
            return fromEnvironment();
        }
    }

    /** Whether callers from elsewhere may be served: with a token, or where the operator says that a proxy checks who they are. */
    public boolean isGuarded() {
        return !isOpen() || "true".equalsIgnoreCase(System.getenv("FAIRPOINTS_PROXY_AUTH"));
    }

    public boolean isOpen() {
        return token.isEmpty();
    }

    public boolean matches(@Nullable String offered) {
        return same(offered, token);
    }

    /** Digests have one length, so the comparison takes the same time whatever was offered. */
    private static boolean same(@Nullable String offered, String expected) {
        return offered != null && MessageDigest.isEqual(DigestUtils.sha256(offered), DigestUtils.sha256(expected));
    }

    /** A Knative broker cannot add a header of its own, so an event may carry the token as its authtoken attribute. */
    public boolean admits(HttpServerRequest request) {
        Cookie cookie = request.getCookie(COOKIE);
        return isOpen()
                || matches(offeredIn(request.getHeader("Authorization")))
                || matches(request.getHeader("ce-authtoken"))
                || matches(Headers.decoded(Headers.text(request, "ce-authtoken")))
                || (cookie != null && same(cookie.getValue(), cookieValue()));
    }

    /** A bearer token, or a Basic password, with any user name. */
    static @Nullable String offeredIn(@Nullable String authorization) {
        String[] parts = requireNonNullElse(authorization, "").strip().split(" +", 2);
        if (parts.length < 2 || !parts[0].equalsIgnoreCase("Basic")) {
            return parts.length == 2 && parts[0].equalsIgnoreCase("Bearer") ? parts[1] : null;
        }
        try {
            String pair = new String(Base64.getDecoder().decode(parts[1]), UTF_8);
            return pair.substring(pair.indexOf(':') + 1);
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    private String cookieValue() {
        return DigestUtils.sha256Hex("fairpoints cookie " + token);
    }

    /** For a browser that has signed in. */
    public Cookie cookie(boolean secure) {
        return Cookie.cookie(COOKIE, cookieValue())
                .setPath("/")
                .setHttpOnly(true)
                .setSecure(secure)
                .setSameSite(CookieSameSite.LAX);
    }
}
