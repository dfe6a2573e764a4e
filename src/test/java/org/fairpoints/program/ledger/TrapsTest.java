package org.fairpoints.program.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.input.table.Source;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that could be misread without anyone noticing. */
class TrapsTest {
    private static final PlantedShop SHOP = new PlantedShop(1, 80, 0.15, 60).trade(200, 5);
    private static final String CLEAN = SHOP.csv();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            date,customer_id                                                  | has a header but no rows
            date,amount,product/2025-01-01,4.5,tea/2025-01-02,4.5,tea         | no customer column
            date,id,amount/2025-01-01,1,4/2025-01-02,2,4/2025-01-03,3,4       | no customer column
            customer,amount/A,4.5                                             | no column of dates
            date,customer/01.02.2025,A/03.02.2025,A                           | Set `dateOrder` to dmy or mdy
            date,customer/13.02.2025,A/14.02.2025,A/02.15.2025,A/02.16.2025,A | the other way round
            date,customer/soon,A1/later,B2                                      | line 2, column "date": "soon" is not a date
            date,customer_id,member_id/2025-01-01,A,X/2025-01-02,A,Y          | Set `customerColumn`
            order date,payment date,customer/2025-01-01,2025-01-05,A          | Set `dateColumn`
            date,customer,amount/2025-01-01,A,4,50/2025-01-02,A,4,50          | line 2: has more fields than the header
            date;customer;amount/2025-01-01;A;1.255/2025-01-02;A;980          | `decimalMark`
            date,customer,amount/2025-01-01,A,NaN/2025-01-02,A,4              | line 2, column "amount": "NaN" is not a number
            date,customer/2025-01-01,4.91761E+11                              | a spreadsheet rounded
            date,customer/2025-01-01,/2025-01-02,guest                        | has no purchase by a known customer (its rows: 2 guest)
            date,customer/2025-01-01,"A/2025-01-02,B/2025-01-03,B/2025-01-04,B/2025-01-05,B/ | line 2, column 2: has a quotation mark
            date,customer,amount/2025-01-01,A,4 shells/2025-01-02,A,5 shells | "4 shells" is not a number
            date,customer,amount/2025-01-01,A,Rp 45.000                       | `decimalMark`
            %PDF-1.7                                                           | is a PDF
            """)
    void isRefusedWithItsCause(String lines, String message) {
        assertThat(Calls.refusal(() -> Calls.inspect(lines.replace('/', '\n')))).contains(message);
    }

    @Test
    void dateOrderSettlesAnAmbiguousColumn() {
        String log = "date,customer\n01/02/2025,A\n03/02/2025,A\n";
        assertThat(Calls.onFile("inspect", log, "{'dateOrder': 'dmy'}")
                        .at("/data/lastDate")
                        .asText())
                .isEqualTo("2025-02-03");
        assertThat(Calls.onFile("inspect", log, "{'dateOrder': 'mdy'}")
                        .at("/data/lastDate")
                        .asText())
                .isEqualTo("2025-03-02");
        assertThat(Calls.onFiles("inspect", "{}", log.getBytes(UTF_8), "date,customer\n20/01/2025,A\n".getBytes(UTF_8))
                        .at("/data/lastDate")
                        .asText())
                .isEqualTo("2025-02-03");
    }

    @Test
    void datesThatASpreadsheetHalfConvertedAreRefused() {
        String log = SHOP.csv("date,customer", sale -> {
            LocalDate date = sale.date();
            return (date.getDayOfMonth() > 12
                            ? date.getDayOfMonth() + "/" + date.getMonthValue() + "/2024"
                            : LocalDate.of(2024, date.getDayOfMonth(), date.getMonthValue()))
                    + "," + sale.customer();
        });
        assertThat(Calls.refusal(() -> Calls.inspect(log))).contains("may have swapped");
    }

    @ParameterizedTest
    @CsvSource({
        "2042-03-01, date-out-of-range",
        "2023-03-01, date-out-of-range",
        "1900-01-01, unreadable-date",
        "9999-12-31, unreadable-date"
    })
    void oneAbsurdDateDoesNotStretchTheLog(String date, String reason) {
        JsonNode data = Calls.inspect(CLEAN + date + ",C1,4.50,purchase\n").get("data");
        assertThat(data.get("firstDate").asText() + " " + data.get("lastDate").asText())
                .isEqualTo(SHOP.sales().get(0).date() + " "
                        + SHOP.sales().get(SHOP.sales().size() - 1).date());
        assertThat(data.get("skippedExamples").get(reason).at("/0/line").asInt())
                .isEqualTo(SHOP.sales().size() + 2);
    }

    @Test
    void overlappingFilesCountOnceButTwoCoffeesInADayStayTwo() {
        Function<IntPredicate, byte[]> part = days -> SHOP.csv(
                        "date,customer_id,amount",
                        sale -> days.test(sale.day()) && !sale.reward()
                                ? (sale.date() + "," + sale.customer() + ",4.50\n")
                                        .repeat(2)
                                        .strip()
                                : null)
                .getBytes(UTF_8);
        JsonNode data = Calls.onFiles("inspect", "{}", part.apply(day -> day < 120), part.apply(day -> day >= 100))
                .get("data");
        assertThat(data.get("price").asDouble()).isEqualTo(9);
        assertThat(data.at("/skipped/duplicate").asLong())
                .isEqualTo(2
                        * SHOP.sales().stream()
                                .filter(sale -> !sale.reward() && sale.day() >= 100 && sale.day() < 120)
                                .count());
    }

    @Test
    void aWalkInIdIsLeftOutButADailyRegularAndAWholesalerAreNot() {
        String extra = IntStream.range(0, 200)
                        .mapToObj(PlantedShop.FIRST_DATE::plusDays)
                        .map(date -> (date + ",9999,4.50,purchase\n").repeat(3) + date + ",daily,4.50,purchase\n")
                        .collect(Collectors.joining())
                + "2024-02-02,wholesale,4.50,purchase\n".repeat(300);
        JsonNode result = Calls.inspect(CLEAN + extra);
        assertThat(result.at("/data/skipped").toString()).isEqualTo("{\"walk-in\":600}");
        assertThat(Calls.warnings(result)).contains("walk-in or staff id");
        assertThat(Calls.onFile("inspect", CLEAN + extra, "{'walkIn': 'none'}").at("/data/skipped"))
                .isEmpty();
    }

    @Test
    void manyNegativeLinesAreFlagged() {
        assertThat(Calls.warnings(Calls.inspect(SHOP.csv(
                        "date,customer,amount",
                        sale -> sale.date() + "," + sale.customer() + (sale.reward() ? ",-4" : ",4")))))
                .contains("read as refunds");
    }

    @ParameterizedTest
    @CsvSource({"week, 3", "month, 2"})
    void weeksStartOnMondayAndMonthsAreCalendarMonths(String period, int visits) {
        assertThat(Calls.onFile(
                                "inspect",
                                "date,customer\n2025-01-19,A\n2025-01-20,A\n2025-01-26,A\n2025-02-01,A\n",
                                "{'period': '" + period + "'}")
                        .at("/data/visits")
                        .asInt())
                .isEqualTo(visits);
    }

    @Test
    void anotherCodePageIsFoundOrCanBeGiven() {
        byte[] file = "Дата,Клиент\n2025-01-01,Ж1\n".getBytes(Charset.forName("windows-1251"));
        assertThat(Calls.onFiles("inspect", "{'encoding': 'windows-1251'}", file)
                        .at("/data/columns/customer")
                        .asText())
                .isEqualTo("Клиент");
        assertThat(Calls.onFiles("inspect", "{}", file)
                        .at("/data/columns/customer")
                        .asText())
                .isEqualTo("Клиент");
        assertThat(Calls.refusal(() -> Calls.onFiles(
                        "inspect", "{}", "Ω,Π\n2025-01-01,Λ\n".getBytes(Charset.forName("windows-1253")))))
                .contains("give its `encoding`");
        assertThat(Calls.warnings(Calls.onFiles("inspect", "{'customerColumn': '2'}", file)))
                .contains("encoding-guessed");
    }

    @Test
    void aNameIsOneCustomerHoweverItsSpacesAndCaseWereTyped() {
        assertThat(Calls.inspect(
                                "date,customer name\n2025-01-01,Name A\n2025-01-02,Name\u00A0A\n2025-01-03,name  a\n2025-01-04,\"Name\nA\"\n")
                        .at("/data/customers")
                        .asInt())
                .isEqualTo(1);
    }

    @Test
    void aFileThatWasCutShortIsRefused() {
        for (byte[] whole : List.of(
                Calls.gzip(CLEAN.getBytes(UTF_8), 20),
                Calls.workbook(List.of(List.of("date", "customer"), List.of("2025-01-01", "A"))))) {
            assertThat(Calls.refusal(() -> Calls.onFiles("inspect", "{}", Arrays.copyOf(whole, whole.length - 40))))
                    .contains("damaged or cut short");
        }
    }

    @Test
    void limitsAreEnforced() {
        assertThat(Calls.refusal(() -> Calls.inspect("a,".repeat(1001)))).contains("more than 1,000 columns");
        assertThat(Calls.refusal(() -> Calls.inspect("date,customer\n2025-01-01," + "x".repeat(1_100_000))))
                .contains("line 2: is too long");
        assertThat(Calls.refusal(() -> Calls.onFiles(
                        "inspect", "{}", Calls.gzip("\n".repeat(1 << 20).getBytes(UTF_8), 40))))
                .contains("unpacks to more than");
        ObjectNode request = Json.object().putPOJO("log", Source.of(CLEAN.repeat(20)));
        assertThat(Calls.refusal(() -> Catalog.INSPECT.call(
                        request,
                        new Limits(100_000, 1000, 1000, 10, 20, 1, 1 << 30, 1 << 30, Long.MAX_VALUE),
                        Work.on(1))))
                .contains("larger than");
        assertThat(Calls.refusal(() -> Catalog.INSPECT.call(
                        request,
                        new Limits(1 << 30, 1000, 1000, 10, 20, 1, 100_000, 100_000, Long.MAX_VALUE),
                        Work.on(1))))
                .contains("of memory");
    }
}
