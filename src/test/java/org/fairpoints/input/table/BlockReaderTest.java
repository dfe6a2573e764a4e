package org.fairpoints.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Work;
import org.junit.jupiter.api.Test;

/** Blocks must give what the general parser gives, whatever the lines hold and however many threads read them. */
class BlockReaderTest {
    private static final List<String> ORDINARY = List.of(
            "2025-01-06",
            "2025-01-06 09:15",
            "06.01.2025T9:15:00",
            "C1",
            "C22",
            "a-rather-long-id-0000000001",
            "a-rather-long-id-0000000002",
            "4.50",
            "",
            " x ",
            "\u00A0Zoë\u3000",
            "Total",
            "sum",
            "итого",
            "\"a,b\"",
            "\"say \"\"hi\"\"\"",
            "\"\"",
            "5\" nail",
            "😀",
            "```");

    /** Each makes a block give up. */
    private static final List<String> ODD = List.of("\"two\nlines\"", "a\rb", "\"closed\"early", "\"never closed");

    private static byte[] file(Random random) {
        StringBuilder text = new StringBuilder(random.nextBoolean() ? "\uFEFFTitle\r\ra,b,c\n" : "a,b,c\n");
        String lineEnd = random.nextBoolean() ? "\n" : "\r\n";
        int oddRow = random.nextInt(3) == 0 ? -1 : 9000 + random.nextInt(30_000);
        for (int row = 0; row < 40_000; row++) {
            int cells = row < 100 || random.nextInt(20) > 0 ? 3 : random.nextInt(6);
            for (int cell = 0; cell < cells; cell++) {
                text.append(cell == 0 ? "" : ",")
                        .append(
                                row < 4000 || random.nextBoolean()
                                        ? String.valueOf(random.nextInt(1_000_000))
                                        : ORDINARY.get(random.nextInt(ORDINARY.size())));
            }
            text.append(row == oddRow ? "," + ODD.get(random.nextInt(ODD.size())) : "")
                    .append(row < 39_999 || random.nextBoolean() ? lineEnd : "");
        }
        byte[] bytes = text.toString().getBytes(UTF_8);
        if (random.nextInt(4) == 0) {
            bytes[bytes.length - 1 - random.nextInt(200_000)] = (byte) 0xE9;
        }
        return bytes;
    }

    private static List<String> outcome(byte[] file, int threads, Function<Table, List<String>> read) {
        Call call = new Call(Limits.forCommandLine(), Work.on(threads));
        Source source = Source.of(file);
        try (Table table =
                Table.open(source, TextOptions.DETECTED, Expected.named(name -> name.matches("[abc]")), call)) {
            List<String> rows = new ArrayList<>(read.apply(table));
            rows.add(table.format() + " " + call.warnings().seriousFirst()
                    + HexFormat.of().formatHex(source.takeDigest()));
            return rows;
        } catch (InputException refusal) {
            return List.of(refusal.text());
        }
    }

    private static List<String> rowByRow(Table table) {
        List<String> rows = new ArrayList<>();
        table.forEachRow(row -> rows.add(row.line() + "|"
                + row.text(0)
                        .substring(
                                0,
                                DateText.endOfDay(
                                        row.text(0).toCharArray(),
                                        0,
                                        row.text(0).length())) + "|" + row.text(2) + "|" + (row.width() > 3)
                + row.isLabelledTotal()));
        return rows;
    }

    private static List<String> inBlocks(Table table, int threads) {
        CodedRows rows = table.code(
                new TreeMap<>(Map.of(0, new CodedColumn(true), 2, new CodedColumn(false))),
                Work.on(threads),
                unused -> {});
        return IntStream.range(0, rows.size())
                .mapToObj(row -> rows.lines.of(row) + "|" + rows.column(0).textAt(row) + "|"
                        + rows.column(2).textAt(row) + "|" + rows.tooWide.get(row) + rows.labelled.get(row))
                .toList();
    }

    @Test
    void blocksGiveTheRowsLinesAndRefusalsOfTheGeneralParser() {
        Random random = new Random(16);
        int read = 0;
        for (int run = 0; run < Integer.getInteger("fuzz.runs", 600) / 30; run++) {
            byte[] file = file(random);
            int threads = 1 + run % 4;
            List<String> expected = outcome(file, 1, BlockReaderTest::rowByRow);
            List<String> found = outcome(file, threads, table -> inBlocks(table, threads));
            int same = Arrays.mismatch(expected.toArray(), found.toArray());
            assertThat(same)
                    .withFailMessage(() -> expected.get(same) + " became " + found.get(same))
                    .isEqualTo(-1);
            read += expected.size() > 1 ? 1 : 0;
        }
        assertThat(read).isGreaterThan(8);
    }

    @Test
    void theFirstFaultIsNamedHoweverFarTheStreamWasReadAhead() {
        StringBuilder text = new StringBuilder("a,b,c\n");
        Random random = new Random(5);
        for (int line = 2; line <= 100_000; line++) {
            text.append(line == 50_000 ? "\"closed\"early" : random.nextInt(1_000_000))
                    .append(",1,2\n");
        }
        byte[] packed = Calls.gzip(text.toString().getBytes(UTF_8), 1);
        byte[] cut = Arrays.copyOf(packed, packed.length - 100);
        for (int threads : List.of(1, 2, 6)) {
            assertThat(outcome(cut, threads, table -> inBlocks(table, threads)).get(0))
                    .contains("line 50000");
        }
    }

    /** It has enough rows and customers for every later stage to be cut into slices, and for its codes to need four bytes. */
    @Test
    void aLargeLogGivesWhatWasPlantedOnAnyNumberOfThreads() {
        PlantedShop shop = new PlantedShop(2, 70_000, 0.2, 20).trade(30, 3);
        ObjectNode request = Json.object().putPOJO("log", Source.of(shop.csv()));
        JsonNode alone = Catalog.INSPECT
                .call(request, Limits.forCommandLine(), Work.on(1))
                .json();
        assertThat(alone.at("/data/visits").asInt()).isEqualTo(shop.sales().size());
        assertThat(alone.at("/data/customers").asInt()).isEqualTo(70_000);
        assertThat(alone.at("/program/rewardsLogged").asLong())
                .isEqualTo(
                        shop.sales().stream().filter(PlantedShop.Sale::reward).count());
        assertThat(Catalog.INSPECT
                        .call(request, Limits.forCommandLine(), Work.on(3))
                        .json())
                .isEqualTo(alone);
    }
}
