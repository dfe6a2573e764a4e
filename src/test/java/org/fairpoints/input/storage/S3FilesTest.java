package org.fairpoints.input.storage;

import static org.assertj.core.api.Assertions.assertThat;

import org.fairpoints.Calls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which addresses are let through. Nothing here is fetched; checks/s3.test.mjs reads from a server on loopback. */
class S3FilesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "s3://shop/logs-private/a.csv",
                "s3://shop-two/logs/a.csv",
                "s3://shop/logs/../secret.csv",
                "s3://shop/logs/%2E%2E/a",
                "s3://shop/logs/..\\a",
                "s3://shop/logs/",
                "s3://shop/a.csv",
                "S3://shop/logs/a.csv",
                "s3://user@shop/logs/a.csv",
                "https://shop.example/logs/a.csv",
                "file:///logs/a.csv",
                "s3://shop/logs/a\nb"
            })
    void anythingOutsideThePrefixIsRefused(String uri) {
        assertThat(Calls.refusal(() -> S3Files.under("s3://shop/logs").open("log", uri)))
                .containsPattern("only place|no other kind");
    }

    @Test
    void aFileUnderThePrefixIsLetThroughOnlyWhenThereIsOne() {
        assertThat(S3Files.under("s3://shop")
                        .open("log", "s3://shop/2025/März..sales +1.csv")
                        .bytes())
                .isEmpty();
        assertThat(Calls.refusal(() -> S3Files.under("").open("log", "s3://shop/a.csv")))
                .contains("FAIRPOINTS_S3_PREFIX");
        assertThat(Calls.refusal(() -> S3Files.under("shop/logs"))).contains("is not a place in S3");
    }
}
