package org.fairpoints.input.columns;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.Calls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A planted shop's local days, from times that were written on another clock. */
class TradingDayTest {
    private static final LocalDate FIRST = LocalDate.of(2025, 3, 3);
    private static final int CUSTOMERS = 20;
    private static final int DAYS = 60;

    /** Everybody comes every day, at a random time of the opening hours. The log runs over a change to or from summer time. */
    private static String log(
            String header, String zone, int opens, int hours, Function<ZonedDateTime, String> spelling) {
        Random random = new Random(1);
        StringBuilder log = new StringBuilder(header + ",customer\n");
        for (int sale = 0; sale < CUSTOMERS * DAYS; sale++) {
            log.append(spelling.apply(FIRST.plusDays(sale / CUSTOMERS)
                            .atTime(opens, 0)
                            .plusMinutes(random.nextInt(60 * hours))
                            .atZone(ZoneId.of(zone))))
                    .append(",C")
                    .append(sale % CUSTOMERS)
                    .append('\n');
        }
        return log.toString();
    }

    private static String inUtc(ZonedDateTime time, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US).format(time.withZoneSameInstant(ZoneOffset.UTC));
    }

    private static void assertEveryDayIsWhole(JsonNode result) {
        assertThat(result.at("/data/visits").asInt()).isEqualTo(CUSTOMERS * DAYS);
        assertThat(result.at("/data/firstDate").asText()).isEqualTo(FIRST.toString());
        assertThat(result.at("/data/lastDate").asText())
                .isEqualTo(FIRST.plusDays(DAYS - 1).toString());
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "Australia/Sydney, yyyy-MM-dd'T'HH:mm:ss.SSSX",
                "Asia/Tokyo, yyyy-MM-dd HH:mm:ss",
                "America/Los_Angeles, M/d/yyyy h:mm a",
                "America/Denver, yyyy-MM-dd HH:mm:ssxxx",
                "Australia/Adelaide, dd MMM yyyy HH:mm 'UTC'"
            })
    void theDayTurnsWhileTheShopIsShut(String zone, String pattern) {
        String log = log("date", zone, 7, 13, time -> inUtc(time, pattern));
        JsonNode found = Calls.inspect(log);
        assertEveryDayIsWhole(found);
        assertThat(Calls.warnings(found)).contains("`timeZone`");
        assertEveryDayIsWhole(Calls.onFile("inspect", log, "{'timeZone': '" + zone + "'}"));
    }

    @Test
    void secondsSince1970HaveAClockToo() {
        assertEveryDayIsWhole(
                Calls.inspect(log("created", "Asia/Tokyo", 7, 13, time -> String.valueOf(time.toEpochSecond()))));
    }

    @Test
    void aShopThatNeverShutsNeedsItsZone() {
        assertEveryDayIsWhole(Calls.onFile(
                "inspect",
                log("Created (UTC)", "Asia/Kathmandu", 0, 24, time -> inUtc(time, "yyyy-MM-dd HH:mm")),
                "{'timeZone': '+05:45'}"));
    }

    @Test
    void localTimesStayAsTheyAre() {
        String log = log(
                "date",
                "Australia/Sydney",
                7,
                13,
                time -> time.toLocalDateTime().toString());
        assertThat(Calls.warnings(Calls.inspect(log))).doesNotContain("`timeZone`");
        assertEveryDayIsWhole(Calls.onFile("inspect", log, "{'timeZone': 'australia/sydney'}"));
    }

    @Test
    void theZoneOverrulesTheHours() {
        String log =
                log("date", "Australia/Sydney", 7, 13, time -> time.toInstant().toString());
        assertThat(Calls.onFile("inspect", log, "{'timeZone': 'UTC'}")
                        .at("/data/firstDate")
                        .asText())
                .isEqualTo(FIRST.minusDays(1).toString());
        assertThat(Calls.refusal(() -> Calls.onFile("inspect", log, "{'timeZone': 'Sidney'}")))
                .contains("Sidney", "Australia/Sydney");
    }

    @Test
    void aLogThatIsReadInBlocksKeepsItsTimes() {
        String log =
                log("date", "Australia/Sydney", 7, 13, time -> time.toInstant().toString());
        String rows = log.substring(log.indexOf('\n') + 1);
        String large = log
                + IntStream.range(1, 30)
                        .mapToObj(copy -> rows.replace(",C", ",C" + copy + "-"))
                        .collect(Collectors.joining());
        assertThat(Calls.inspect(large).at("/data/visits").asInt()).isEqualTo(30 * CUSTOMERS * DAYS);
    }
}
