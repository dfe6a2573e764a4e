package org.fairpoints.input.visits;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.Calls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cells as programs and spreadsheets really write them. */
class SpoiltCellsTest {
    private static String log(int rows, IntFunction<String> row) {
        return IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", "date,customer\n", "\n"));
    }

    /** 9:45 PM in UTC is the next morning in Tokyo. A long file is read in blocks of bytes, and a short one as text. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1/20/24, 9:45_PM UTC",
                "Jan 20, 2024, 9:45:10_PM UTC",
                "January 20, 2024 at 10:45:10_PM GMT+1",
                "2024-01-20_9:45_p._m. UTC",
                "Saturday, January 20, 2024 at 9:45:10_PM Coordinated Universal Time"
            })
    void anySpaceBeforePmIsASpace(String time) {
        for (String space : List.of(" ", "\u00A0", "\u202F")) {
            for (int rows : new int[] {400, 9000}) {
                String log = log(rows, row -> '"' + time.replace("_", space) + "\",C" + row % 300);
                assertThat(Calls.onFile("inspect", log, "{'timeZone': 'Asia/Tokyo', 'dateOrder': 'mdy'}")
                                .at("/data/firstDate")
                                .asText())
                        .isEqualTo(time.endsWith("Time") ? "2024-01-20" : "2024-01-21");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"#REF!", "#NAME?", "#DIV/0!", "#BEZUG!", "#¡REF!", "Err:502"})
    void aFailedFormulaIsNoCustomer(String error) {
        IntFunction<String> spoiling = every -> log(
                200,
                row -> LocalDate.of(2024, 1, 1).plusDays(row) + "," + (row % every == 1 ? error : "#10" + row % 9));
        JsonNode few = Calls.inspect(spoiling.apply(100));
        assertThat(few.at("/data/customers").asInt()).isEqualTo(9);
        assertThat(few.at("/data/skipped/unreadable-customer").asInt()).isEqualTo(2);
        assertThat(Calls.refusal(() -> Calls.inspect(spoiling.apply(5)))).contains("line 3", error, "40 rows of 200");
    }

    @Test
    void tooFewLettersToShowTheEncodingEndInARefusalThatNamesIt() {
        byte[] log = "日付,顧客,金額\nxx,C1,1\nxx,C2,1\n".getBytes(Charset.forName("windows-31j"));
        assertThat(Calls.refusal(() -> Calls.onFiles("inspect", "{}", log))).contains("`encoding`");
    }
}
