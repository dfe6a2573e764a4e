package org.fairpoints.input.columns;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.lang3.StringUtils;
import org.fairpoints.Calls;
import org.fairpoints.support.CsvText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A log that comes as many small files is read as the one file would be. */
class SeriesTest {
    private static final String HEADER = "date;order;customer;amount\n";

    private static JsonNode inZip(List<String> files) {
        return Calls.onFiles(
                "inspect",
                "{}",
                Calls.zip(IntStream.range(0, files.size())
                        .boxed()
                        .flatMap(index -> Stream.of("day" + (1000 + index) + ".csv", files.get(index)))
                        .toArray(String[]::new)));
    }

    private static JsonNode oneByOne(List<String> files) {
        return Calls.onFiles(
                "inspect",
                "{}",
                files.stream().map(file -> file.getBytes(UTF_8)).toArray(byte[][]::new));
    }

    private static List<JsonNode> figures(JsonNode result) {
        return Stream.of("customers", "visits", "price", "columns")
                .map(result.get("data")::required)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fresh_guest_id.csv.gz",
                "ids_per_store.csv",
                "lines_per_payment.csv",
                "staff_as_customer.csv.gz",
                "sub_orders.csv.gz",
                "tendered.csv",
                "voided_lines.csv"
            })
    void overlappingFilesGiveWhatTheWholeDoes(String name) throws IOException {
        Days log = Days.of(name);
        int count = log.days.size();
        assertThat(figures(inZip(List.of(log.file(0, count * 2 / 3), log.file(count / 3, count)))))
                .isEqualTo(figures(log.whole));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fresh_guest_id.csv.gz",
                "ids_per_store.csv",
                "staff_as_customer.csv.gz",
                "status_history.csv",
                "tendered.csv",
                "voided_lines.csv"
            })
    void dailyFilesGiveWhatTheWholeDoes(String name) throws IOException {
        Days log = Days.of(name);
        List<String> daily = IntStream.range(0, log.days.size())
                .mapToObj(day -> log.file(day, day + 1))
                .toList();
        for (JsonNode split : List.of(inZip(daily), oneByOne(daily))) {
            assertThat(figures(split)).isEqualTo(figures(log.whole));
            assertThat(split.get("warnings")).hasSameSizeAs(log.whole.get("warnings"));
            assertThat(split.at("/data/files")).hasSize(daily.size());
        }
    }

    /** A file whose columns only many rows can tell, with its rows by day. */
    private record Days(JsonNode whole, List<String> header, List<List<List<String>>> days) {
        String file(int from, int to) {
            return CsvText.of(Stream.concat(
                    Stream.of(header), days.subList(from, to).stream().flatMap(List::stream)));
        }

        static Days of(String name) throws IOException {
            String text;
            try (InputStream in = Files.newInputStream(Path.of("src/test/resources/meanings", name))) {
                text = new String((name.endsWith(".gz") ? new GZIPInputStream(in) : in).readAllBytes(), UTF_8);
            }
            JsonNode whole = Calls.inspect(text);
            List<List<String>> rows = CsvReader.builder().ofCsvRecord(text).stream()
                    .map(CsvRecord::getFields)
                    .toList();
            int date = rows.get(0).indexOf(whole.at("/data/columns/date").asText());
            List<List<List<String>>> days = List.copyOf(rows.stream()
                    .skip(1)
                    .collect(Collectors.groupingBy(
                            row -> StringUtils.left(row.get(date), 10), LinkedHashMap::new, Collectors.toList()))
                    .values());
            return new Days(whole, rows.get(0), days);
        }
    }

    @Test
    void filesThatAreSpelledDifferentlyKeepTheirOwnSpelling() {
        JsonNode data = oneByOne(List.of(
                        HEADER + "13/01/2024;1;A1;4,50\n02/03/2024;2;A1;4,50\n",
                        HEADER + "01/14/2024;3;A1;4,50\n03/04/2024;4;A1;4,50\n"))
                .get("data");
        assertThat(data.get("lastDate").asText()).isEqualTo("2024-03-04");
        assertThat(oneByOne(List.of(
                                HEADER + "2024-01-01;1;A1;4,50\n2024-01-02;2;A1;5,50\n",
                                HEADER + "2024-01-03;3;A1;6.50\n2024-01-04;4;A1;7.50\n"))
                        .at("/data/price")
                        .asDouble())
                .isEqualTo(6);
    }

    /** Both tills count their orders from 1, and each order has its total on both of its lines. */
    @Test
    void twoTillsMayUseTheSameOrderNumbers() {
        Function<Integer, String> till = number -> "date,order id,customer,item,order total\n"
                + IntStream.range(0, 80)
                        .mapToObj(line -> LocalDate.of(2024, 1, 1).plusDays(line / 2) + "," + (1001 + line / 2) + ",C"
                                + number + line / 2 % 5 + ",item " + line % 2 + "," + (10 * number + line / 2 % 2)
                                + ".00\n")
                        .collect(Collectors.joining());
        JsonNode data = oneByOne(List.of(till.apply(1), till.apply(2))).get("data");
        assertThat(data.get("visits").asInt()).isEqualTo(80);
        assertThat(data.get("price").asDouble()).isEqualTo(15.5);
    }

    @Test
    void aClosedDayHasOnlyAHeader() {
        JsonNode result =
                inZip(List.of(HEADER, HEADER + "2024-01-02;1;A1;4\n", HEADER, HEADER + "2024-01-04;2;A1;6\n"));
        assertThat(result.at("/data/visits").asInt()).isEqualTo(2);
        assertThat(result.get("warnings")).isEmpty();
    }

    @Test
    void aFaultIsPlacedInItsOwnFile() {
        assertThat(Calls.refusal(() -> inZip(List.of(
                        HEADER + "2024-01-02;1;A1;4\n2024-01-03;2;A1;4\n2024-01-04;3;A1;4\n",
                        HEADER + "2024-01-05;4;A1;6\n2024-13-45;5;A1;6\n2024-13-46;6;A1;6\n"))))
                .contains("day1001.csv), line 3");
    }

    /** A card of 8 starts after 9,000 sales, which are more than the columns are first judged by. */
    @Test
    void columnsThatAreBlankAtFirstAreStillFound() {
        String header = "date,customer,amount,points,discount\n";
        Function<Integer, String> half = part -> IntStream.range(9000 * part, 9000 * (part + 1))
                .mapToObj(row -> {
                    boolean reward = (row - 9000) / 300 % 9 == 8;
                    return LocalDate.of(2024, 1, 1).plusDays(row / 45) + ",C" + row % 300
                            + (part == 0 ? ",4.50,,\n" : reward ? ",1.50,-8,3.00\n" : ",4.50,1,\n");
                })
                .collect(Collectors.joining());
        for (JsonNode result : List.of(
                Calls.inspect(header + half.apply(0) + half.apply(1)),
                oneByOne(List.of(header + half.apply(0), header + half.apply(1))))) {
            assertThat(result.at("/data/columns/points").asText()).isEqualTo("points");
            assertThat(result.at("/data/columns/discount").asText()).isEqualTo("discount");
            assertThat(result.at("/program/threshold").asInt()).isEqualTo(8);
        }
    }
}
