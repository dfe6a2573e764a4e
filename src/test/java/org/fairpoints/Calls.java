package org.fairpoints;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.api.functions.LogReader;
import org.fairpoints.api.invocation.Answer;
import org.fairpoints.app.documents.TextReport;
import org.fairpoints.decision.trials.TillFiles;
import org.fairpoints.input.table.Source;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.report.Reports;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Work;

/** Calls functions as a door would. JSON in tests is written with single quotes. */
public final class Calls {
    /** For advice on a scenario, without the time that the paper's policies take. */
    public static final String QUICK = "'replications': 1, 'policy': 'fixed'";

    private Calls() {}

    public static ObjectNode json(String text) {
        return (ObjectNode) Json.parse(text.replace('\'', '"'), "test");
    }

    public static Answer<?> answer(String function, JsonNode request) {
        return Catalog.named(function).call(request, Limits.forCommandLine(), Work.on(2));
    }

    /** A slip in a template shows only when it is rendered, so every result of every test is. */
    public static JsonNode call(String function, JsonNode request) {
        Answer<?> answer = answer(function, request);
        if (Reports.exists(answer.result())) {
            assertThat(TextReport.full(answer.result(), answer.warnings())).doesNotContain("NaN", "Infinity");
        }
        return answer.json();
    }

    public static JsonNode call(String function, String request) {
        return call(function, json(request));
    }

    public static JsonNode onFiles(String function, String options, byte[]... files) {
        ObjectNode request = json(options);
        Catalog.named(function)
                .attach(Arrays.stream(files).map(Source::of).toList(), request, Limits.forCommandLine(), Work.on(2));
        return call(function, withPlantedMoney(function, request));
    }

    /** A planted shop has no cost of goods, and its reward is a whole visit. An analyst would say so, unless a test gives other figures. */
    private static ObjectNode withPlantedMoney(String function, ObjectNode request) {
        if (!Catalog.named(function).takes("reading") || !request.has("log")) {
            return request;
        }
        if (!request.has("margin") && !request.has("unitCost")) {
            request.put("margin", 1);
        }
        ObjectNode reading = request.objectNode().setAll(request);
        JsonNode read = call(
                "inspect",
                reading.retain(
                        Catalog.INSPECT.options().stream().map(Option::name).toList()));
        return !read.at("/program/sources/rewardValue").asText().equals("assumed")
                        || read.at("/program/unit").asText().equals("points")
                ? request
                : request.put(
                        "rewardValue",
                        request.path("price").asDouble(read.at("/data/price").asDouble(1)));
    }

    /** With no figure but those of the options. */
    public static JsonNode asGiven(String function, String log, String options) {
        return call(function, json(options).putPOJO("log", Source.of(log)));
    }

    public static JsonNode onFile(String function, String file, String options) {
        return onFiles(function, options, file.getBytes(UTF_8));
    }

    /** On a log, with the offers of a trial. */
    public static JsonNode withOffers(String function, String log, String offers, String options) {
        return call(
                function,
                withPlantedMoney(
                        function, json(options).putPOJO("log", Source.of(log)).putPOJO("offers", Source.of(offers))));
    }

    /** {@code moreOptions} each start with a comma. */
    public static JsonNode recommend(String log, String moreOptions) {
        return onFile("recommend", log, "{" + moreOptions.replaceFirst("^,", "") + "}");
    }

    /** The offers of a result of {@code trial}, as a file. */
    public static String offersFile(JsonNode trial) {
        return TillFiles.offers(trial.get("offers")
                .valueStream()
                .map(offer -> new Offer(
                        offer.path("customer").textValue(),
                        offer.path("location").textValue(),
                        (Integer) offer.get("threshold").numberValue(),
                        offer.has("multiplier") ? offer.get("multiplier").asDouble() : null,
                        LocalDate.parse(offer.get("from").asText()),
                        LocalDate.parse(offer.get("until").asText())))
                .toList());
    }

    public static JsonNode inspect(String log) {
        return onFile("inspect", log, "{}");
    }

    public static Ledger ledger(Source log) {
        return LogReader.DETECTING.read(List.of(log), null, new Call(Limits.forCommandLine(), Work.on(1)));
    }

    public static String refusal(Runnable call) {
        InputException refusal = catchThrowableOfType(InputException.class, call::run);
        assertThat(refusal).as("a refusal").isNotNull();
        return refusal.text();
    }

    /** A line for each, with its code and its message. */
    public static String warnings(JsonNode result) {
        return result.get("warnings")
                .valueStream()
                .map(warning -> warning.get("code").asText() + ": "
                        + warning.get("message").asText())
                .collect(Collectors.joining("\n"));
    }

    public static byte[] gzip(byte[] plain, int times) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            for (int time = 0; time < times; time++) {
                out.write(plain);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    /** An archive of text files, given as a name, its text, the next name and so on. */
    public static byte[] zip(String... namesAndTexts) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(packed)) {
            for (int at = 0; at < namesAndTexts.length; at += 2) {
                ZipEntry entry = new ZipEntry(namesAndTexts[at]);
                entry.setTimeLocal(LocalDate.of(2024, 1, 1).atStartOfDay());
                out.putNextEntry(entry);
                out.write(namesAndTexts[at + 1].getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    /** Cells may be text, numbers or dates. */
    public static byte[] workbook(List<? extends List<?>> rows) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("Cover").value(0, 0, "Export");
            var sheet = book.newWorksheet("Data");
            for (int row = 0; row < rows.size(); row++) {
                for (int column = 0; column < rows.get(row).size(); column++) {
                    Object cell = rows.get(row).get(column);
                    if (cell instanceof LocalDate date) {
                        sheet.value(row, column, date);
                        sheet.style(row, column).format("dd/mm/yyyy").set();
                    } else if (cell instanceof Number number) {
                        sheet.value(row, column, number);
                    } else {
                        sheet.value(row, column, cell.toString());
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
