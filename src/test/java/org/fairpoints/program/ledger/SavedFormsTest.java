package org.fairpoints.program.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.api.functions.Sample;
import org.fairpoints.input.table.Source;
import org.fairpoints.support.InputException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One small log, saved again in the ways that people, Windows and spreadsheets do. */
class SavedFormsTest {
    private static final PlantedShop SHOP = shop();
    private static final String CLEAN = SHOP.csv();
    private static final String HEADER = "date,customer_id,amount,event";

    private static PlantedShop shop() {
        PlantedShop shop = new PlantedShop(1, 40, 0.15, 60);
        shop.prefix = "Zoë-";
        return shop.trade(150, 5);
    }

    private static String withDates(Function<LocalDate, Object> spelling) {
        return SHOP.csv(
                HEADER,
                sale -> PlantedShop.row(sale)
                        .replace(
                                sale.date().toString(),
                                spelling.apply(sale.date()).toString()));
    }

    private static String withDates(String pattern) {
        return withDates(DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH)::format);
    }

    private static Arguments form(String name, String text) {
        return Arguments.of(name, text.getBytes(UTF_8));
    }

    /** As an API would give them, with the customer and the money one level down. */
    private static String records(String between) {
        return SHOP.sales().stream()
                .map(sale ->
                        "{'created_at':'%sT09:30:00Z','customer':{'id':'%s','tags':[]},'total':{'amount':%s},'type':'%s'}"
                                .formatted(
                                        sale.date(),
                                        sale.customer(),
                                        sale.reward() ? 0 : 4.5,
                                        sale.reward() ? "redeem" : "purchase")
                                .replace('\'', '"'))
                .collect(Collectors.joining(between));
    }

    static Stream<Arguments> forms() {
        String body = CLEAN.substring(HEADER.length() + 1);
        int half = body.indexOf('\n', body.length() / 2) + 1;
        List<List<?>> cells = new ArrayList<>(
                List.of(List.of("Sales report"), List.of(), List.of("Date", "Customer ID", "Amount", "Event")));
        SHOP.sales()
                .forEach(sale -> cells.add(List.of(
                        sale.date(), sale.customer(), sale.reward() ? 0 : 4.5, sale.reward() ? "redeem" : "purchase")));
        return Stream.of(
                form("clean", CLEAN),
                form("byte-order mark", "\uFEFF" + CLEAN),
                Arguments.of("UTF-16", CLEAN.replace(',', '\t').getBytes(StandardCharsets.UTF_16)),
                Arguments.of("UTF-16 without a mark", CLEAN.getBytes(StandardCharsets.UTF_16LE)),
                Arguments.of("Windows-1252", CLEAN.getBytes(Charset.forName("windows-1252"))),
                Arguments.of(
                        "Shift_JIS",
                        CLEAN.replace(HEADER, "注文日,会員番号,金額,区分")
                                .replace("ë", "子")
                                .getBytes(Charset.forName("Shift_JIS"))),
                Arguments.of(
                        "GBK",
                        CLEAN.replace(HEADER, "日期,会员编号,金额,类型").replace("ë", "子").getBytes(Charset.forName("GBK"))),
                Arguments.of(
                        "Windows-1251",
                        CLEAN.replace(HEADER, "Дата,Клиент,Сумма,Тип")
                                .replace("ë", "я")
                                .getBytes(Charset.forName("windows-1251"))),
                Arguments.of("gzip", Calls.gzip(CLEAN.getBytes(UTF_8), 1)),
                Arguments.of("xlsx", Calls.workbook(cells)),
                Arguments.of("xlsx in gzip", Calls.gzip(Calls.workbook(cells), 1)),
                Arguments.of("zip", Calls.zip("sales.csv", CLEAN)),
                Arguments.of(
                        "zip of two halves, with litter and a list of products",
                        Calls.zip(
                                "a/1.csv",
                                HEADER + "\n" + body.substring(0, half),
                                "a/2.csv",
                                HEADER + "\n" + body.substring(half),
                                "__MACOSX/a/._1.csv",
                                "x",
                                "items.csv",
                                "sku,name\n1,Tea\n2,Bun\n")),
                Arguments.of("zip of JSON", Calls.zip("sales.json", "[" + records(",") + "]")),
                Arguments.of("JSON Lines in gzip", Calls.gzip(records("\n").getBytes(UTF_8), 1)),
                Arguments.of("JSON in UTF-16", ("[" + records(",") + "]").getBytes(StandardCharsets.UTF_16)),
                form("JSON", "[" + records(",\n") + "]"),
                form(
                        "JSON in a wrapper",
                        "{\"cursor\": null, \"data\": {\"sales\": [" + records(",") + "]}, \"count\": 3}"),
                form(
                        "JSON pages, one after another",
                        "{\"sales\": [" + records(",").replaceFirst("},\\{", "}]}\n{\"sales\": [{") + "]}"),
                form("JSON with a byte-order mark and a code fence", "\uFEFF```json\n[" + records(",") + "]\n```\n"),
                form("JSON Lines", records("\r\n")),
                form("JSON Lines under a comment", "# exported 2025-01-01, by the till\n" + records("\n")),
                form("JSON under comments", "// sales\r\n\r\n# all shops\r\n[" + records(",") + "]"),
                form(
                        "JSON of lists",
                        "{\"columns\": [\"date\", \"customer_id\", \"amount\", \"event\"], \"data\": ["
                                + body.strip()
                                        .replaceAll("([^,\n]+)", "\"$1\"")
                                        .replaceAll("(?m)^(.+)$", "[$1]")
                                        .replace('\n', ',')
                                + "]}"),
                form("lines quoted whole", CLEAN.replaceAll("(?m)^(.+)$", "\"$1\"")),
                form("a weekday after the date", withDates("yyyy/MM/dd '('EEE')'")),
                form("one accent decomposed", CLEAN.replaceFirst("ë", "e\u0308")),
                form("CRLF", CLEAN.replace("\n", "\r\n")),
                form("CR", CLEAN.replace('\n', '\r')),
                form("no last line end", CLEAN.strip()),
                form("semicolons and decimal commas", CLEAN.replace(',', ';').replace('.', ',')),
                form("pipes", CLEAN.replace(',', '|')),
                form("spaces", CLEAN.replace(",", "   ")),
                form("spaces and decimal commas", body.replace(",", "  ").replace('.', ',')),
                form("spaces and times", withDates("yyyy-MM-dd '9:15'").replace(",", " ")),
                form("wide gaps", CLEAN.replace("customer_id", "Customer ID").replace(",", "   ")),
                form("sep line", "sep=;\n" + CLEAN.replace(',', ';')),
                form("quoted", CLEAN.replaceAll("([^,\n]+)", "\"$1\"")),
                form(
                        "quoted and padded",
                        CLEAN.replaceAll("([^,\n]+)", "\"$1\"").replace(",", ", ")),
                form("padded", CLEAN.replace(",", " , ")),
                form("title", "Sales, all shops\n\n" + CLEAN),
                form("export details", "Exported,2024-06-01,by,till 2\nRows,500\n" + CLEAN),
                form("two header rows", "Who,,What,\n" + CLEAN),
                form("units", HEADER + "\nyyyy-mm-dd,id,EUR,text\n" + body),
                form("empty rows", CLEAN.replace("purchase\n", "purchase\n\n,,,\n  \n")),
                form("totals", CLEAN + "Total,,1234.50,\n"),
                form("totals with a count", CLEAN + "Total,40,1234.50,\n"),
                form("header twice", CLEAN.replaceFirst("redeem\n", "redeem\n" + HEADER + "\n")),
                form("no header", body),
                form("trailing separator", CLEAN.replace("\n", ",\n")),
                form("code fence", "```csv\n" + CLEAN + "```\n"),
                form(
                        "notes with line breaks",
                        CLEAN.replace("event\n", "event,note\n").replace("redeem\n", "redeem,\"a,\nb\"\n")),
                form("currency", CLEAN.replace("4.50", "$4.50")),
                form("capitals", CLEAN.toUpperCase(Locale.ROOT)),
                form("zero amounts alone", CLEAN.replaceAll(",(event|purchase|redeem)", "")),
                form("day first", withDates("dd/MM/yyyy")),
                form("month first", withDates("M/d/yy")),
                form("dots", withDates("dd.MM.yy")),
                form("year first", withDates("yy-MM-dd")),
                form("month names", withDates("d MMM yyyy")),
                form("compact", withDates("yyyyMMdd")),
                form("late with an offset", withDates("yyyy-MM-dd'T23:50:00-08:00'")),
                form("serials", withDates(date -> date.toEpochDay() + 25_569)),
                form("epoch", withDates(date -> date.toEpochDay() * 86_400_000 + 1234)),
                form("a stray spelling", withDates("M/d/yyyy").replaceFirst("2/5/2024", "2024-02-05")));
    }

    /** The visits and balances, without the customers' names. */
    private static List<String> cards(byte[] file) {
        Ledger ledger = Calls.ledger(Source.of(file));
        assertThat(ledger.program().threshold()).isEqualTo(5);
        assertThat(ledger.data().price()).isEqualTo(4.5);
        assertThat(ledger.data().rowsUsed()).isEqualTo(SHOP.sales().size());
        return IntStream.range(0, ledger.customers())
                .mapToObj(customer -> IntStream.range(ledger.start()[customer], ledger.start()[customer + 1])
                        .mapToObj(visit -> ledger.dateOf(ledger.period()[visit]) + ":"
                                + ledger.balances().after(visit))
                        .collect(Collectors.joining(" ")))
                .sorted()
                .toList();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("forms")
    void givesThePlantedCards(String name, byte[] file) {
        List<String> planted = SHOP.sales().stream()
                .collect(Collectors.groupingBy(
                        PlantedShop.Sale::customer,
                        Collectors.mapping(sale -> sale.date() + ":" + sale.balanceAfter(), Collectors.joining(" "))))
                .values()
                .stream()
                .sorted()
                .toList();
        assertThat(cards(file)).as(name).isEqualTo(planted);
    }

    /** Damage of any kind gives a result whose rows add up, or a refusal: never another exception. */
    @ParameterizedTest
    @CsvSource({"inspect,.*", "inspect,JSON.*", "inspect,zip.*", "pof,"})
    @Tag("slow")
    void fuzzedFilesGiveResultsOrClearErrors(String function, String formNames) {
        List<byte[]> originals = function.equals("pof")
                ? scenarioFiles()
                : forms().filter(form -> form.get()[0].toString().matches(formNames))
                        .map(form -> (byte[]) form.get()[1])
                        .toList();
        byte[] telling = "\"\n\r,;\t|-.0 9:/{}[]eE\0".getBytes(UTF_8);
        Random random = new Random(7);
        int refused = 0;
        int runs = Integer.getInteger("fuzz.runs", 600);
        for (int run = 0; run < runs; run++) {
            byte[] original = originals.get(random.nextInt(originals.size()));
            byte[] file = Arrays.copyOf(
                    original,
                    random.nextInt(3) == 0 ? 1 + random.nextInt(Math.min(original.length, 400)) : original.length);
            for (int edit = random.nextInt(12); edit > 0; edit--) {
                file[random.nextInt(random.nextBoolean() ? Math.min(file.length, 120) : file.length)] =
                        random.nextBoolean() ? telling[random.nextInt(telling.length)] : (byte) random.nextInt(256);
            }
            try {
                JsonNode result = Calls.onFiles(function, "{}", file);
                assertThat(result.at("/data/rows").asLong())
                        .isEqualTo(result.at("/data/rowsUsed").asLong()
                                + result.at("/data/skipped")
                                        .valueStream()
                                        .mapToLong(JsonNode::asLong)
                                        .sum());
            } catch (InputException refusal) {
                assertThat(refusal.remedy()).isNotBlank();
                assertThat(refusal.text()).doesNotContainPattern("\\p{Cc}");
                refused++;
            }
        }
        assertThat(refused).isBetween(runs / 20, runs - runs / 50);
    }

    private static List<byte[]> scenarioFiles() {
        String table =
                "name,share,baseline,link,alpha,beta,probabilities\na,1,0.25,logit,1.5,1.5,\nb,2,0.5,table,,,0.9 0.7\n";
        return Stream.of(table, table.replace(',', ';').replace('.', ','), Sample.PAPER.text())
                .map(text -> text.getBytes(UTF_8))
                .toList();
    }
}
