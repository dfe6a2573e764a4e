package org.fairpoints.app.server;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Without a token, a server on loopback is guarded only by being local. But any web page that the user opens can post to it,
 * or point a name of its own at 127.0.0.1 to read the answers. Both show in a request's Host and Origin.
 *
 * @param allowed further host names, from FAIRPOINTS_HOSTS
 */
record LocalHosts(Set<String> allowed) {
    private static final Pattern LOOPBACK =
            Pattern.compile("(.+\\.)?localhost\\.?|127(\\.[0-9]{1,3}){3}|\\[[0:]*:0*1]");

    static LocalHosts fromEnvironment() {
        return of(requireNonNullElse(System.getenv("FAIRPOINTS_HOSTS"), ""));
    }

    /** People paste whole addresses. Only the host's name counts. */
    static LocalHosts of(String list) {
        return new LocalHosts(Arrays.stream(list.split("[,;\\s]+", -1))
                .map(entry -> nameIn(entry.replaceFirst("^\\w+://", "").replaceFirst("/.*", "")))
                .collect(Collectors.toSet()));
    }

    /** A client of HTTP/1.0 may send no host, and no browser is one. */
    boolean admits(@Nullable String host, @Nullable String origin) {
        String name = host == null ? "localhost" : nameIn(host);
        String from = origin == null ? null : origin.replaceFirst("^https?://", "");
        return (LOOPBACK.matcher(name).matches() || isAllowed(name))
                && (from == null || from.equalsIgnoreCase(host) || isAllowed(nameIn(from)));
    }

    private boolean isAllowed(String name) {
        return !name.isEmpty() && allowed.contains(name);
    }

    private static String nameIn(String authority) {
        return authority.toLowerCase(Locale.ROOT).replaceFirst(":[0-9]*$", "");
    }
}
