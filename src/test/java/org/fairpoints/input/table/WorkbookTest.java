package org.fairpoints.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.Calls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks as programs write them, built from their XML. */
class WorkbookTest {
    private static final String SALES = row(text("customer"), text("date"), text("amount"))
            + row(text("A1"), day(45658), number("4"))
            + row(text("A1"), day(45660), number("6"))
            + row(text("B2"), day(45661), number("8"));

    private static String text(String text) {
        return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private static String day(double serial) {
        return "<c s='1'><v>" + serial + "</v></c>";
    }

    private static String number(String value) {
        return "<c s='2'><v>" + value + "</v></c>";
    }

    private static String row(String... cells) {
        return "<row>" + String.join("", cells) + "</row>";
    }

    private static String sheet(String rows, String... merged) {
        return "<worksheet><sheetData>" + rows + "</sheetData><mergeCells>"
                + Arrays.stream(merged)
                        .map(range -> "<mergeCell ref='" + range + "'/>")
                        .collect(Collectors.joining()) + "</mergeCells></worksheet>";
    }

    /** The second sheet is hidden. */
    private static JsonNode inspect(String moneyFormat, String first, String second) {
        return Calls.onFiles(
                "inspect",
                "{}",
                Calls.zip(
                        "[Content_Types].xml",
                        "<Types/>",
                        "xl/workbook.xml",
                        "<workbook xmlns:r='r'><sheets><sheet name='One' r:id='a'/><sheet name='Two' state='hidden' r:id='b'/></sheets></workbook>",
                        "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id='a' Type='x/worksheet' Target='worksheets/a.xml'/><Relationship Id='b' Type='x/worksheet' Target='/xl/worksheets/b.xml'/></Relationships>",
                        "xl/styles.xml",
                        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='" + moneyFormat
                                + "'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></styleSheet>",
                        "xl/worksheets/a.xml",
                        first,
                        "xl/worksheets/b.xml",
                        second));
    }

    private static JsonNode inspect(String sheet) {
        return inspect("0.00", sheet, sheet(""));
    }

    private static void assertIsTheSales(JsonNode result) {
        assertThat(Stream.of("customers", "visits", "price", "firstDate")
                        .map(name -> result.get("data").get(name).asText()))
                .containsExactly("2", "3", "6.0", "2025-01-01");
    }

    @ParameterizedTest
    @ValueSource(strings = {"#,##0.00\\ _M_D_L", "USD 0.00", "0.00 [$MDL]", "General", "#,##0 &quot;days&quot;"})
    void aMoneyFormatIsNoDate(String format) {
        assertIsTheSales(inspect(format, sheet(SALES), sheet("")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<f t='array' ref='C2'>IFS(1,4)</f>",
                "<f t='shared' ref='C2:C4' si='0'>'US$'!A2</f>",
                "<f t='shared' si='7'/>"
            })
    void aFormulaGivesItsStoredValue(String formula) {
        assertIsTheSales(inspect(sheet(SALES.replace("<c s='2'>", "<c s=''>" + formula))));
    }

    @Test
    void aFormulaWithoutAValueIsNamed() {
        assertThat(Calls.warnings(inspect(sheet(SALES.replace("<v>4</v>", "<f>2*2</f><v/>")))))
                .contains("formulas-without-values");
        assertThat(Calls.refusal(
                        () -> inspect(sheet(SALES.replaceAll("<c s='1'><v>[0-9.]+", "<c s='1'><f>TODAY()</f><v>")))))
                .contains("no stored value", "save it again");
    }

    @Test
    void anEscapedLineEndIsNoPartOfAnId() {
        assertIsTheSales(inspect(sheet(SALES.replaceFirst("A1", "A1_x000D_"))));
    }

    @Test
    void aMergedCustomerIsOnEachRowAndAMergedSumCountsOnce() {
        assertIsTheSales(inspect(sheet(
                row(text("customer"), text("date"), text("amount"), text("item"))
                        + row(text("A1"), day(45658), number("4"), text("tea"))
                        + row("<c/>", day(45660), number("6"), text("tea"))
                        + row("<c/>", "<c/>", "<c/>", text("cake"))
                        + row(text("B2"), day(45661), number("8"), text("tea")),
                "A2:A4",
                "B3:B4",
                "C3:C4")));
    }

    @Test
    void theSalesAreTakenBeforeAFullerListOfCustomersEvenIfHidden() {
        String customers = row(text("customer"), text("date"), text("town"), text("email"))
                + IntStream.range(0, 30)
                        .mapToObj(id -> row(text("A" + id), day(45000 + id), text("Leeds"), text(id + "@example.org")))
                        .collect(Collectors.joining());
        JsonNode result = inspect("0.00", sheet(customers), sheet(SALES));
        assertIsTheSales(result);
        assertThat(Calls.warnings(result)).contains("also holds");
    }

    @Test
    void aCellThatRefersToNothingIsCalledDamage() {
        assertThat(Calls.refusal(() -> inspect(sheet(SALES + row("<c t='s'><v>9</v></c>")))))
                .contains("damaged", "line 5");
    }
}
