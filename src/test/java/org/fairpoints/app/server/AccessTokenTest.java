package org.fairpoints.app.server;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessTokenTest {
    @ParameterizedTest
    @CsvSource({
        "Bearer s3cret:x, true",
        "bearer   s3cret:x, true",
        "Basic OnMzY3JldDp4, true",
        "Basic bWU6czNjcmV0Ong=, true",
        "Bearer s3cret, false",
        "Bearer s3cret:xy, false",
        "s3cret:x, false",
        "Basic %%%, false",
        "Bearer, false",
        ", false"
    })
    void takesTheTokenAsBearerOrAsAPassword(String header, boolean admitted) {
        assertThat(new AccessToken("s3cret:x").matches(AccessToken.offeredIn(header)))
                .isEqualTo(admitted);
    }
}
