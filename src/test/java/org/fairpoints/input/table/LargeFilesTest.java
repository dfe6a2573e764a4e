package org.fairpoints.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.support.Call;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A large file is cut into blocks and coded on several threads. Whatever its lines hold, the cells must be those that were written. */
class LargeFilesTest {
    /** Each as it is written, and as it must be read. */
    private static final List<List<String>> CELLS = List.of(
            List.of("C22", "C22"),
            List.of("a-rather-long-id-0000000001", "a-rather-long-id-0000000001"),
            List.of("a-rather-long-id-0000000002", "a-rather-long-id-0000000002"),
            List.of("", ""),
            List.of(" x ", "x"),
            List.of("\u00A0Zoë\u3000", "Zoë"),
            List.of("\"a,b\"", "a,b"),
            List.of("\"say \"\"hi\"\"\"", "say \"hi\""),
            List.of("\"\"", ""),
            List.of("5\" nail", "5\" nail"),
            List.of("😀", "😀"),
            List.of("\"two\nlines\"", "two\nlines"),
            List.of("\"\"\"a\"\"\r\nb\"", "\"a\"\r\nb"));

    private static List<String> read(byte[] file, int threads) {
        Call call = new Call(Limits.forCommandLine(), Work.on(threads));
        try (Table table = new Tables(TextOptions.DETECTED, name -> name.matches("[abc]")).one(Source.of(file), call)) {
            CodedRows rows = new CodedRows(Map.of(0, false, 2, false), 3);
            table.addTo(rows, call.work(), () -> {});
            return IntStream.range(0, rows.size())
                    .mapToObj(row -> rows.lines.of(row) + "|" + rows.column(0).textAt(row) + "|"
                            + rows.column(2).textAt(row))
                    .toList();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void everyCellAndLineIsAsWritten(String lineEnd) {
        Random random = new Random(16);
        StringBuilder text = new StringBuilder("\uFEFFTitle" + lineEnd + "a,b,c" + lineEnd);
        List<String> expected = new ArrayList<>();
        // Enough different ids for their codes to need four bytes, in more than one chunk.
        for (int row = 0, line = 3; row < 300_000; row++) {
            List<String> middle = CELLS.get(random.nextInt(CELLS.size()));
            List<String> last = CELLS.get(random.nextInt(CELLS.size()));
            int id = random.nextInt(1_000_000);
            String written = id + "," + middle.get(0) + "," + last.get(0) + lineEnd.repeat(row % 1000 == 999 ? 2 : 1);
            text.append(written);
            expected.add(line + "|" + id + "|" + last.get(1));
            line += (int) written.lines().count();
        }
        assertThat(Arrays.mismatch(
                        read(text.toString().getBytes(UTF_8), 1 + lineEnd.length())
                                .toArray(),
                        expected.toArray()))
                .isEqualTo(-1);
    }

    @Test
    void theFirstFaultIsNamedHoweverFarTheStreamWasReadAhead() {
        StringBuilder text = new StringBuilder("a,b,c\n");
        Random random = new Random(5);
        for (int line = 2; line <= 300_000; line++) {
            text.append(line == 250_000 ? "\"closed\"early" : random.nextInt(1_000_000))
                    .append(",1,2\n");
        }
        byte[] packed = Calls.gzip(text.toString().getBytes(UTF_8), 1);
        for (int threads : List.of(1, 2, 6)) {
            assertThat(Calls.refusal(() -> read(Arrays.copyOf(packed, packed.length - 100), threads)))
                    .contains("line 250000");
        }
    }

    /** It has enough rows and customers for every later stage to be cut into slices. */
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
