package org.fairpoints.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.fairpoints.Calls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that their formats allow, and that look odd. Each holds the same three sales. */
class ValidFilesTest {
    private static final String CSV =
            "customer,note,date,amount\nA1,NOTE,2025-01-01,4\nA1,NOTE,2025-01-03,6\nB2,NOTE,2025-01-04,8\n";

    private static void assertIsTheSales(JsonNode result) {
        assertThat(Stream.of("customers", "visits", "price", "firstDate")
                        .map(name -> result.get("data").get(name).asText()))
                .containsExactly("2", "3", "6.0", "2025-01-01");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Flat 1,\nThe Mill,\n2 High St,\nLeeds,\nLS1 1AA,\nUK",
                "{\n  \"\"a\"\": 1,\n  \"\"b\"\": 2,\n  \"\"c\"\": 3,\n  \"\"d\"\": 4\n}",
                "log\n2024-01-01, rang, 1, no\n2024-01-02, rang, 2, no\n2024-01-03, rang, 3, yes"
            })
    void aQuotedCellMayHaveManyLines(String note) {
        assertIsTheSales(Calls.inspect(CSV.replace("NOTE", "\"" + note + "\"")));
    }

    @Test
    void aQuoteThatSwallowsRowsIsStillRefused() {
        assertThat(Calls.refusal(
                        () -> Calls.inspect(CSV + "B2,\"5 inch,2025-01-05,8\nB2,x,2025-01-06,8\nB2,x,2025-01-07,8\n")))
                .contains("line 5", "quotation mark");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'customer': {'0': 'A1', '1': 'A1', '7': 'B2'}, 'date': {'0': 1735689600000, '1': 1735862400000, '7': 1735948800000}, 'amount': {'7': 8, '0': 4, '1': 6}}",
                "{'customer': ['A1', 'A1', 'B2'], 'date': ['2025-01-01', '2025-01-03', '2025-01-04'], 'note': [null, null, 'x'], 'amount': [4, 6, 8]}",
                "{'customer': {'1735689600000': 'A1', '1735862400000': 'A1', '1735948800000': 'B2'}, 'amount': {'1735689600000': 4, '1735862400000': 6, '1735948800000': 8}}",
                "{'columns': ['customer', 'date', 'amount'], 'index': [0, 1, 2], 'data': [['A1', '2025-01-01', 4], ['A1', '2025-01-03', 6], ['B2', '2025-01-04', 8]]}"
            })
    void jsonMayBeByColumns(String json) {
        assertIsTheSales(Calls.inspect(json.replace('\'', '"')));
        assertIsTheSales(Calls.recommend(json.replace('\'', '"'), "").get("fit"));
    }

    @Test
    void aZipMayStartWithTheMarkOfASplitOne() {
        byte[] zip = Calls.zip("sales.csv", CSV);
        assertIsTheSales(Calls.onFiles(
                "inspect",
                "{}",
                ByteBuffer.allocate(4 + zip.length)
                        .put(new byte[] {'P', 'K', 7, 8})
                        .put(zip)
                        .array()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Cost", "Service fee", "Fare", "Treatment cost", "Zorp"})
    void theOneColumnOfMoneyIsTheSpendWhateverItsName(String name) {
        JsonNode result = Calls.inspect(CSV.replace("amount", name).replaceAll(",(\\d)\n", ",\\$$1.00\n"));
        assertIsTheSales(result);
        assertThat(result.get("warnings").toString()).contains(name, "was taken for the amount");
    }

    @Test
    void aTaxIsNeverTheSpend() {
        assertThat(Calls.inspect(CSV.replace("amount", "VAT").replaceAll("(\\d)\n", "$1.25\n"))
                        .at("/data/price")
                        .isNull())
                .isTrue();
    }

    @Test
    void anOptionThatCannotApplyIsNamed() {
        assertThat(Calls.onFile("inspect", CSV, "{'sheet': 'Sales', 'timeZone': 'Asia/Tokyo'}")
                        .get("warnings")
                        .toString())
                .contains("`sheet` was not used", "`timeZone` was not used");
    }
}
