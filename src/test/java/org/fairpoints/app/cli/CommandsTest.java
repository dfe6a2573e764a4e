package org.fairpoints.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.api.functions.Sample;
import org.fairpoints.api.invocation.Answer;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.app.documents.HtmlReport;
import org.fairpoints.app.documents.TextReport;
import org.fairpoints.report.Reports;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

public class CommandsTest {
    @Test
    void aTrialWritesItsOffersOnlyIfThereIsOne(@TempDir Path folder) throws IOException {
        Path offers = folder.resolve("offers.csv");
        run("date,customer\n2025-01-06,A\n2025-01-07,B\n", "trial", "-", "--write-offers", offers.toString());
        assertThat(offers).doesNotExist();
        run(
                "date,customer\n2025-01-06,A\n2025-01-07,B\n",
                "trial",
                "-",
                "--write-offers",
                offers.toString(),
                "--trial-threshold",
                "4",
                "--trial-days",
                "7",
                "--trial-share",
                "1");
        assertThat(Files.readString(offers))
                .isEqualTo("customer,threshold,from,until\nA,4,2025-01-08,2025-01-14\nB,4,2025-01-08,2025-01-14\n");
    }

    @Test
    void tablesASummaryAndTheCustomersAreWritten(@TempDir Path folder) throws IOException {
        String log = new PlantedShop(1, 200, 0.1, 100).trade(200, 6).csv();
        String command =
                "recommend - --margin 0.7 --by month --tables %1$s/t --summary %1$s/s.html --write-customers %1$s/c.csv";
        assertThat(run(log, command.formatted(folder).split(" ")).err()).doesNotContain("rror");
        List<String[]> months = Files.readAllLines(folder.resolve("t/breakdown.csv")).stream()
                .map(line -> line.split(","))
                .toList();
        int visits = List.of(months.get(0)).indexOf("visits");
        assertThat(months.stream()
                        .skip(1)
                        .mapToLong(month -> Long.parseLong(month[visits]))
                        .sum())
                .isEqualTo(log.lines().count() - 1);
        assertThat(Files.readAllLines(folder.resolve("c.csv"))).hasSize(201);
        assertThat(folder.resolve("s.html"))
                .content()
                .contains("Price of fairness")
                .doesNotContain("<details");
    }

    @Test
    void theTillsListsAreWrittenAndReplaceNoOffers(@TempDir Path folder) throws IOException {
        String log = "date,email\n2025-01-06,a@example.org\n2025-01-07,b@example.org\n";
        Path list = folder.resolve("list.csv");
        String trial = "trial - --schedule 2025-01-06=10 --trial-multiplier 2 --trial-share 1 --write-members " + list;
        assertThat(run(log, (trial + " --write-offers " + list).split(" ")).err())
                .contains("is also another output");
        run(log, trial.split(" "));
        assertThat(list).hasContent("email,customer\na@example.org,a@example.org\nb@example.org,b@example.org\n");
        Files.delete(list);
        run(log, ("next - --schedule 2025-01-06=10 --raise-to 12 --write-bonuses " + list).split(" "));
        assertThat(Files.readString(list)).startsWith("email,points,customer\na@example.org,2,");
        Files.writeString(list, "location,threshold,multiplier,from,until\n");
        assertThat(run(log, trial.split(" ")).err()).contains("left as it is");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--report", "--write-offers", "--write-members"})
    void anOutputNeverReplacesTheLog(String flag, @TempDir Path folder) throws IOException {
        String log = "date,customer\n2025-01-06,A\n2025-01-07,B\n";
        Path sales = Files.writeString(folder.resolve("sales.csv"), log);
        Run run = run("", "trial", sales.toString(), "--trial-threshold", "4", flag, folder + "/./sales.csv");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(flag, "would be overwritten");
        assertThat(sales).hasContent(log);
    }

    @ParameterizedTest
    @CsvSource({"--unit-cost x, 'error: --unit-cost: \"x\"'", "--margin=70, 'error: --margin: \"70\"'"})
    void aRefusedOptionIsNamedAsItWasTyped(String typed, String start) {
        assertThat(run("", ("recommend --sample cafe " + typed).split(" ")).err())
                .startsWith(start);
    }

    @ParameterizedTest
    @CsvSource({"--carry-over, true", "--no-carry-over, false"})
    void carryOverIsStatedEitherWay(String flag, boolean carried) {
        Run run = run(
                Sample.BAKERY.text(), "inspect", "-", "--threshold", "100", "--points-per-spend", "1", "--json", flag);
        assertThat(run.out()).contains("\"carryOver\": " + carried).doesNotContain("\"carryOver\": " + !carried);
    }

    public record Run(int status, String out, String err) {}

    public static Run run(String input, String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Commands.run(
                arguments,
                new Terminal(
                        new ByteArrayInputStream(input.getBytes(UTF_8)),
                        new PrintWriter(out),
                        new PrintWriter(err),
                        false));
        return new Run(status, out.toString(), err.toString());
    }

    static Stream<String> functions() {
        return Catalog.ALL.stream().map(Operation::name);
    }

    @ParameterizedTest
    @MethodSource("functions")
    void everyFunctionHasHelpAndAnExampleThatRendersEveryWay(String function) {
        assertThat(run("", function, "--help").out()).contains("Usage: fairpoints " + function, "--json");
        Answer<?> answer = Calls.answer(function, Json.parse(Catalog.example(Catalog.named(function)), "example"));
        assertThat(answer.json().at("/provenance/inputDigest").asText()).matches("sha256:[0-9a-f]{64}");
        if (Reports.exists(answer.result())) {
            String headline =
                    Jsoup.parse(new HtmlReport(answer).page()).expectFirst("h2").text();
            assertThat(TextReport.full(answer.result(), List.of()))
                    .containsIgnoringWhitespaces(headline)
                    .doesNotContain("null", "NaN");
        }
    }

    @Test
    void helpHasTheMainOptionsFirstAndEveryOptionOnce() {
        List<String> flags = Pattern.compile("(?m)^ {6}--(?:\\[no-])?([a-z-]+)")
                .matcher(run("", "recommend", "--help").out())
                .results()
                .map(flag -> "--" + flag.group(1))
                .toList();
        assertThat(flags)
                .startsWith("--margin", "--reward-value", "--threshold", "--price", "--currency", "--allow-raise")
                .doesNotHaveDuplicates()
                .containsAll(Catalog.RECOMMEND.options().stream()
                        .filter(option -> !option.isInput())
                        .map(option -> Option.flag(option.name()))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"recommend", "trial", "next"})
    void adviceFitsAScreenAndFullHasTheRest(String function) {
        String screen =
                run("", function, "--sample", "cafe", "--currency", "CHF").out();
        assertThat(screen.lines()).hasSizeLessThanOrEqualTo(24);
        assertThat(screen)
                .contains("CHF", "What would change the answer", "--margin")
                .doesNotContain("How the file was read");
        assertThat(run("", function, "--sample", "cafe", "--full").out()).contains("How the file was read");
    }

    @Test
    void flagsAndStandardInputGiveWhatJsonGives() {
        Run run = run(
                Sample.PAPER.text(),
                "simulate",
                "-",
                "--policy",
                "fixed",
                "--policy",
                "lookahead",
                "--alpha-range",
                "-1,2",
                "--horizon=50",
                "--replications",
                "3",
                "--json");
        assertThat(run.out())
                .isEqualTo(Json.pretty(Calls.call(
                                "simulate",
                                Calls.json(
                                                "{'policy': ['fixed', 'lookahead'], 'alphaRange': [-1, 2], 'horizon': 50, 'replications': 3}")
                                        .set("scenario", Json.tree(Sample.PAPER.scenario()))))
                        + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            recomend                         | The nearest is recommend
            recommend --treshold 3           | The nearest is --threshold
            recommend missing.csv            | "missing.csv" does not exist
            recommend -                      | the log: is empty
            fit --sample cafe --threads 0    | --threads: "0" is out of range
            fit --sample cafe --max-threshold 5 | Set --max-threshold to
            """)
    void badInputExitsWithTwoAndPrintsNoResult(String line, String message) {
        Run run = run("", line.split(" ", -1));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(message).doesNotContain("Exception");
    }

    @Test
    void usersTextStaysTextInTerminalsPagesAndSpreadsheets(@TempDir Path folder) throws IOException {
        String scenario =
                "{\"types\": [{\"name\": \"<img src=x onerror=alert(1)>\\u001b[31m\", \"baseline\": 0.1, \"link\": \"none\"}, {\"name\": \"=1+1\", \"baseline\": 0.2, \"link\": \"none\"}]}";
        Path report = folder.resolve("report.html");
        assertThat(run(scenario, "pof", "-", "--report", report.toString()).out())
                .contains("<img src=x")
                .doesNotContain("\u001b");
        assertThat(Files.readString(report)).contains("&lt;img src=x").doesNotContain("<img src=x");
        Answer<?> answer = Calls.answer("pof", Json.object().set("scenario", Json.parse(scenario, "scenario")));
        String download =
                Jsoup.parse(new HtmlReport(answer).page()).expectFirst("a.csv").attr("href");
        assertThat(Base64.getDecoder().decode(download.split(",", 2)[1]))
                .asString(UTF_8)
                .contains("\n'=1+1,0.5,");
    }
}
