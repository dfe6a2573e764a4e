package org.fairpoints.app.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalHostsTest {
    @ParameterizedTest
    @CsvSource({
        "localhost:8080,,true",
        "127.0.0.1:8080,http://127.0.0.1:8080,true",
        "[::1]:80,,true",
        "shop.example,https://shop.example,true",
        "other.example:8080,,false",
        "127.0.0.1.other.example,,false",
        "localhost:8080,https://other.example,false",
        "localhost:8080,http://localhost:3000,false",
        "localhost:8080,null,false",
        "'',,false"
    })
    void onlyOurOwnHostAndOriginAreAdmitted(String host, String origin, boolean admitted) {
        assertThat(new LocalHosts(Set.of("shop.example", "")).admits(host, origin))
                .isEqualTo(admitted);
    }

    @Test
    void aListedHostMayHaveAPortOrAScheme() {
        LocalHosts hosts = LocalHosts.of("https://Shop.example/, till.example:8443");
        assertThat(hosts.admits("shop.example", "https://shop.example")).isTrue();
        assertThat(hosts.admits("till.example:8443", null)).isTrue();
        assertThat(hosts.admits("other.example", null)).isFalse();
    }
}
