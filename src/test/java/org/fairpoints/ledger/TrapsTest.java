package org.fairpoints.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.functions.Catalog;
import org.fairpoints.functions.Json;
import org.fairpoints.support.Call;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Work;
import org.fairpoints.table.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
            date,customer_id,member_id/2025-01-01,A,X/2025-01-02,A,Y          | Choose one with `customerColumn`
            order date,payment date,customer/2025-01-01,2025-01-05,A          | Choose one with `dateColumn`
            date,customer,amount/2025-01-01,A,4,50/2025-01-02,A,4,50          | line 2: has more fields than the header
            date;customer;amount/2025-01-01;A;1.250/2025-01-02;A;980          | `decimalMark`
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
        assertThat(Calls.warnings(result)).contains("walk-in-id");
        assertThat(Calls.onFile("inspect", CLEAN + extra, "{'walkIn': 'none'}").at("/data/skipped"))
                .isEmpty();
    }

    @Test
    void aStatedThresholdIsCheckedAgainstTheRewards() {
        assertThat(Calls.onFile("inspect", CLEAN, "{'threshold': 8}")
                        .at("/warnings/0/message")
                        .asText())
                .contains("stated threshold is 8", "after 5 stamps");
        assertThat(Calls.onFile("inspect", CLEAN, "{'threshold': 5}").get("warnings"))
                .isEmpty();
    }

    @Test
    void aThresholdThatChangedNeedsItsSchedule() {
        String log =
                new PlantedShop(2, 300, 0.15, 200).trade(200, 8).trade(100, 5).csv();
        assertThat(Calls.refusal(() -> Calls.inspect(log))).contains("after 8 stamps early on", "`schedule`");
        assertThat(Calls.onFile("inspect", log, "{'schedule': '2024-01-01=8,2024-07-19=5'}")
                        .get("warnings"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "0, 250, 10, 290, 2024-09-07=10",
        "12, 200, 8, 340, '2024-01-01=12,2024-07-19=8'",
        "10, 340, 0, 200, '2024-01-01=10,2024-12-06=none'"
    })
    void aLaunchAChangeOrAnEndInsideTheLogIsNoticed(
            int first, int firstDays, int second, int secondDays, String schedule) {
        String log = PlantedShop.usual(3)
                .trade(firstDays, first)
                .trade(secondDays, second)
                .csv();
        assertThat(Calls.refusal(() -> Calls.inspect(log))).contains("`schedule`");
        assertThat(Calls.warnings(
                        Calls.onFile("inspect", log, "{'threshold': " + (second == 0 ? first : second) + "}")))
                .contains("threshold-mismatch");
        assertThat(Calls.onFile("inspect", log, "{'schedule': '" + schedule + "'}")
                        .get("warnings"))
                .isEmpty();
    }

    @Test
    void lateRewardsWithStampsCarriedOverStillShowTheCard() {
        Random random = new Random(2);
        Map<String, Integer> held = new HashMap<>();
        JsonNode result = Calls.inspect(PlantedShop.usual(4).trade(400, 10).csv("date,customer,event", sale -> {
            boolean redeems = held.getOrDefault(sale.customer(), 0) >= 10 && random.nextDouble() > 0.4;
            held.merge(sale.customer(), redeems ? -10 : 1, Integer::sum);
            return sale.date() + "," + sale.customer() + (redeems ? ",redeem" : ",purchase");
        }));
        assertThat(result.at("/program/threshold").asInt()).isEqualTo(10);
        assertThat(result.get("warnings")).isEmpty();
    }

    @Test
    void aFreeItemBesideAPaidOneIsStillAReward() {
        String log = SHOP.csv(
                "date,customer,amount",
                sale -> sale.date() + "," + sale.customer() + (sale.reward() ? ",0" : ",4")
                        + (sale.day() % 4 == 0 ? "\n" + sale.date() + "," + sale.customer() + ",3" : ""));
        assertThat(Calls.inspect(log).at("/program/rewardsLogged").asLong())
                .isEqualTo(
                        SHOP.sales().stream().filter(PlantedShop.Sale::reward).count());
    }

    @Test
    void aPurchaseOnTheDayOfARewardMayStartTheNextCard() {
        Map<String, Integer> held = new HashMap<>();
        JsonNode result = Calls.inspect(SHOP.csv("date,customer,event", sale -> {
            String start = sale.date() + "," + sale.customer();
            boolean redeems = held.getOrDefault(sale.customer(), 0) == 5;
            boolean buys = !redeems || sale.day() % 2 == 0;
            held.merge(sale.customer(), (redeems ? -5 : 0) + (buys ? 1 : 0), Integer::sum);
            return (redeems ? start + ",redeem\n" : "") + (buys ? start + ",purchase" : "");
        }));
        assertThat(result.at("/program/threshold").asInt()).isEqualTo(5);
        assertThat(result.get("warnings")).isEmpty();
    }

    @Test
    void severalStampsAVisitAreFlagged() {
        assertThat(Calls.warnings(Calls.onFile(
                        "inspect",
                        SHOP.csv(
                                "date,customer,stamps",
                                sale -> sale.date() + "," + sale.customer() + "," + (1 + sale.day() % 2)),
                        "{'threshold': 9}")))
                .contains("several-stamps");
    }

    @Test
    void aRunningBalanceCalledStampsIsABalance() {
        assertThat(Calls.inspect(SHOP.csv(
                                "date,customer,stamps",
                                sale -> sale.date() + "," + sale.customer() + "," + sale.balanceAfter()))
                        .at("/program/threshold")
                        .asInt())
                .isEqualTo(5);
    }

    @Test
    void aCardThatCannotBeCountedMeansWait() {
        PlantedShop shop = PlantedShop.usual(5).trade(400, 10);
        Random random = new Random(3);
        String rewardsMissing = shop.csv(
                "date,customer,amount",
                sale -> sale.date() + "," + sale.customer() + (sale.reward() && sale.day() % 5 < 3 ? ",0" : ",4"));
        String irregular = shop.csv(
                "date,customer,event",
                sale -> sale.date() + "," + sale.customer() + (random.nextInt(10) == 0 ? ",redeem" : ",purchase"));
        for (JsonNode advice : List.of(
                Calls.onFile("recommend", rewardsMissing, "{}"),
                Calls.onFile("recommend", irregular, "{}"),
                Calls.onFile("recommend", shop.csv(), "{'period': 'week'}"))) {
            assertThat(advice.get("action").asText()).isEqualTo("wait");
            assertThat(Calls.warnings(advice)).contains("card-unclear");
        }
    }

    @Test
    void manyNegativeLinesAreFlagged() {
        assertThat(Calls.warnings(Calls.inspect(SHOP.csv(
                        "date,customer,amount",
                        sale -> sale.date() + "," + sale.customer() + (sale.reward() ? ",-4" : ",4")))))
                .contains("many-refunds");
    }

    @Test
    void zeroAmountsAtRandomAreNoRewards() {
        Random random = new Random(1);
        JsonNode result = Calls.inspect(SHOP.csv(
                "date,customer,amount",
                sale -> sale.date() + "," + sale.customer() + (random.nextInt(8) == 0 ? ",0" : ",4")));
        assertThat(result.at("/program/threshold").isNull()).isTrue();
        assertThat(Calls.warnings(result)).containsExactly("zero-amounts");
    }

    @Test
    void anUnknownEventIsNamedAndCanBeDeclaredAReward() {
        String log = CLEAN.replace("0.00,redeem", "4.50,on the house");
        assertThat(Calls.inspect(log).at("/warnings/0/message").asText())
                .contains("\"on the house\"", "`rewardEvents`");
        assertThat(Calls.onFile("inspect", log, "{'rewardEvents': 'On the house'}")
                        .at("/program/threshold")
                        .asInt())
                .isEqualTo(5);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBalanceColumnGivesTheCardsOfALogThatStartsMidProgram(boolean afterTheVisit) {
        List<PlantedShop.Sale> late = SHOP.sales().stream()
                .filter(sale -> sale.day() >= (afterTheVisit ? 80 : 0))
                .toList();
        String log = "date,customer,stamp balance\n"
                + late.stream()
                        .map(sale -> sale.date() + "," + sale.customer() + ","
                                + (afterTheVisit ? sale.balanceAfter() : sale.reward() ? 5 : sale.balanceAfter() - 1))
                        .collect(Collectors.joining("\n"));
        Ledger ledger =
                LogReader.DETECTING.read(List.of(Source.of(log)), new Call(Limits.forCommandLine(), Work.on(1)));
        assertThat(ledger.program().threshold()).isEqualTo(5);
        assertThat(IntStream.range(0, late.size())
                        .map(visit -> ledger.balance()[visit])
                        .sorted()
                        .toArray())
                .isEqualTo(late.stream()
                        .mapToInt(PlantedShop.Sale::balanceAfter)
                        .sorted()
                        .toArray());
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
    void aPastRaiseIsCountedInCustomersAndPoints() {
        String log =
                "date,customer\n2025-01-01,A\n2025-01-02,A\n2025-01-03,A\n2025-01-03,B\n2025-01-10,C\n2025-01-11,A\n";
        JsonNode raise = Calls.onFile("inspect", log, "{'schedule': '2025-01-01=4,2025-01-10=6'}")
                .at("/program/pastRaises/0");
        assertThat(raise.get("customers").asInt()).isEqualTo(2);
        assertThat(raise.get("points").asInt()).isEqualTo(2 + 1);
    }

    @Test
    void anotherCodePageIsNamedAndCanBeGiven() {
        byte[] file = "Дата,Клиент\n2025-01-01,Ж1\n".getBytes(Charset.forName("windows-1251"));
        assertThat(Calls.onFiles("inspect", "{'encoding': 'windows-1251'}", file)
                        .at("/data/columns/customer")
                        .asText())
                .isEqualTo("Клиент");
        assertThat(Calls.refusal(() -> Calls.onFiles("inspect", "{}", file))).contains("give its `encoding`");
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
        assertThat(Calls.refusal(() ->
                        Catalog.INSPECT.call(request, new Limits(100_000, 1000, 1000, 10, 20, 1, 1 << 30), Work.on(1))))
                .contains("larger than");
        assertThat(Calls.refusal(() ->
                        Catalog.INSPECT.call(request, new Limits(1 << 30, 1000, 1000, 10, 20, 1, 100_000), Work.on(1))))
                .contains("of memory");
    }
}
