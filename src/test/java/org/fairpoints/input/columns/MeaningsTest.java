package org.fairpoints.input.columns;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.fairpoints.Calls;
import org.fairpoints.api.binding.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Synthetic files whose columns or rows do not mean what they seem to. Each is read as it is, and in two variants with every column
 * renamed and moved. A variant may be asked about, and one of the answers must then give what was planted.
 */
class MeaningsTest {
    private static final Path FOLDER = Path.of("src/test/resources/meanings");

    /** Each file's columns as a Dutch or a Spanish shop might call them, and its words in that language. */
    private static final Map<String, String> TRANSLATIONS = Map.ofEntries(
            Map.entry("sale_as_card", "Datum,Bestelling,Klant,Bruto,Korting,Totaal"),
            Map.entry("tendered", "Ticket,Fecha,Cliente,Cuenta total,Importe pagado,Vuelto"),
            Map.entry("fresh_guest_id", "bestelnummer,klantnummer,zonder_account,e-mailadres,betaald bedrag,datum"),
            Map.entry("staff_as_customer", "referencia,fecha,usuario,tercero_id,importe"),
            Map.entry("two_units", "datum,klant,herkomst,bedrag|old till=oude kassa|new till=nieuwe kassa"),
            Map.entry("lines_per_payment", "Fecha,Cliente,Importe,Medio,Abonado"),
            Map.entry(
                    "account_settled",
                    "Datum,Klant,Soort,Bedrag|Cash sale=Contant|Sale on account=Op rekening|Payment on account=Aflossing"),
            Map.entry(
                    "points_not_for_buying",
                    "Fecha,Correo,Motivo,Puntos,Saldo|Placed an order=Hizo un pedido|Wrote a review=Opinó|Created an account=Alta|Birthday=Cumpleaños|Redeemed a reward=Canje"),
            Map.entry("erased_buyers", "Pedido,Fecha,Nombre del cliente,Correo,Importe|[deleted]=***"),
            Map.entry("buddhist_year", "Datum,Klant,Bedrag"),
            Map.entry("daily_ticket", "Fecha,Hora,Número de cliente,Importe"),
            Map.entry("missed_quantity", "Datum,Klant,Artikel,Stuks,Prijs"),
            Map.entry("ids_per_store", "Fecha,Local,Código cliente,Titular,Importe"),
            Map.entry("unpaid_undated", "Koper,Betaald bedrag,Datum"),
            Map.entry("sub_orders", "pedido,padre,fecha,estado,correo,importe|completed=completado"),
            Map.entry(
                    "prepaid_twice",
                    "Bon,Datum,Klant,Artikel,Bedrag,Betaalwijze|Wallet top-up=Opwaarderen|Wallet=Tegoed"),
            Map.entry("voided_lines", "pedido,fecha,cliente,producto,importe,marca|served=servido|voided=anulado"),
            Map.entry(
                    "status_history",
                    "datum,kenmerk,klant,fase,bedrag|processing=in behandeling|shipped=onderweg|completed=klaar"),
            Map.entry("solar_hijri", "fecha,cliente,importe"));

    /** Only a name can say that numbers are points, or a discount. */
    private static final Pattern KEEPS_A_NAME = Pattern.compile("Puntos|Saldo|Korting");

    private static JsonNode planted() throws IOException {
        return Json.parse(Files.readString(FOLDER.resolve("expected.json")), "expected");
    }

    static Stream<Arguments> variants() throws IOException {
        List<Arguments> variants = new ArrayList<>();
        for (Map.Entry<String, JsonNode> file : planted().properties()) {
            String translation = TRANSLATIONS.get(file.getKey().replaceFirst("\\..*", ""));
            if (translation != null) {
                try (InputStream in = Files.newInputStream(FOLDER.resolve(file.getKey()))) {
                    String text = new String(
                            (file.getKey().endsWith(".gz") ? new GZIPInputStream(in) : in).readAllBytes(), UTF_8);
                    variants.add(Arguments.of(
                            file.getKey() + " translated", variant(text, translation, false), file.getValue()));
                    variants.add(Arguments.of(
                            file.getKey() + " without names", variant(text, translation, true), file.getValue()));
                }
            }
        }
        return variants.stream();
    }

    /** The translated one has semicolons and decimal commas, and the nameless one has its newest row first. */
    private static String variant(String text, String translation, boolean nameless) {
        String[] parts = translation.split("\\|", -1);
        Map<String, String> words = Arrays.stream(parts)
                .skip(1)
                .map(pair -> pair.split("=", -1))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        List<String> names = Arrays.asList(parts[0].split(",", -1));
        Random random = new Random(text.length() + (nameless ? 1 : 0));
        names.replaceAll(name -> nameless && !KEEPS_A_NAME.matcher(name).matches() ? Renamed.nonsense(random) : name);
        List<List<String>> rows = text.lines()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .map(cell -> words.getOrDefault(
                                cell, !nameless && cell.matches("-?[0-9]+\\.[0-9]+") ? cell.replace('.', ',') : cell))
                        .toList())
                .collect(Collectors.toList());
        if (nameless) {
            Collections.reverse(rows);
        }
        return Renamed.shuffled(names, rows, nameless ? "," : ";", random);
    }

    private static boolean agrees(JsonNode result, JsonNode planted) {
        return !planted.has("refused")
                && Stream.of("customers", "visits", "firstDate", "lastDate", "price", "threshold")
                        .filter(planted::has)
                        .allMatch(field -> {
                            JsonNode found = result.path(result.get("data").has(field) ? "data" : "program")
                                    .path(field);
                            return found.isNumber()
                                    ? Math.abs(found.asDouble()
                                                            / planted.get(field).asDouble()
                                                    - 1)
                                            < planted.path("slack").asDouble(1e-3)
                                    : found.equals(planted.get(field));
                        });
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("variants")
    void aVariantIsReadRightlyOrAskedAbout(String name, String log, JsonNode planted) {
        if (planted.has("refused")) {
            assertThat(Calls.refusal(() -> Calls.inspect(log))).contains("customerColumn");
        } else {
            List<JsonNode> readings = Renamed.readings(log.getBytes(UTF_8), Json.object());
            assertThat(readings)
                    .as(() -> name
                            + readings.stream()
                                    .map(each -> each.get("data").get("columns") + " " + each.at("/data/customers")
                                            + " " + each.at("/data/visits") + " " + each.at("/data/price"))
                                    .toList())
                    .anyMatch(result -> agrees(result, planted));
        }
    }

    @Test
    void theFilesThemselvesAreReadRightlyAndFewAreAskedAbout() throws IOException {
        List<String> asked = new ArrayList<>();
        for (Map.Entry<String, JsonNode> file : planted().properties()) {
            byte[] log = Files.readAllBytes(FOLDER.resolve(file.getKey()));
            if (file.getValue().has("refused")) {
                assertThat(Calls.refusal(() -> Calls.onFiles("inspect", "{}", log)))
                        .contains("each day", "customerColumn");
            } else {
                List<JsonNode> readings = Renamed.readings(log, Json.object());
                assertThat(readings).as(file.getKey()).anyMatch(result -> agrees(result, file.getValue()));
                asked.addAll(readings.size() > 1 ? List.of(file.getKey()) : List.of());
            }
        }
        assertThat(asked).containsExactly("missed_quantity.csv");
    }
}
