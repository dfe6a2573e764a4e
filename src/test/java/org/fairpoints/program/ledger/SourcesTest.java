package org.fairpoints.program.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairpoints.Calls;
import org.fairpoints.PlantedProgram;
import org.fairpoints.PlantedShop;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.functions.Requests;
import org.fairpoints.app.cli.CommandsTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where each value comes from, and that what a result tells the user to give back means the same when it returns. */
class SourcesTest {
    private static final String CARD =
            new PlantedShop(1, 300, 0.15, 100).trade(250, 8).csv();

    private static List<String> sources(JsonNode program, String... rules) {
        return Arrays.stream(rules)
                .map(rule -> program.at("/sources/" + rule).asText())
                .toList();
    }

    @Test
    void eachValueSaysWhetherItWasStatedInferredOrAssumed() {
        assertThat(sources(
                        Calls.inspect(CARD).get("program"),
                        "threshold",
                        "price",
                        "margin",
                        "rewardValue",
                        "expiryDays"))
                .containsExactly("inferred", "inferred", "assumed", "assumed", "assumed");
        assertThat(sources(
                        Calls.onFile(
                                        "fit",
                                        CARD,
                                        "{'threshold': 8, 'price': 5, 'margin': 0.6, 'rewardValue': 2, 'expiryDays': 0}")
                                .get("program"),
                        "threshold",
                        "price",
                        "margin",
                        "rewardValue",
                        "expiryDays"))
                .containsOnly("stated");
        assertThat(CommandsTest.run(CARD, "inspect", "-").out().replaceAll("\\s+", " "))
                .containsPattern(
                        "Inferred from the log: --threshold.*Assumed, since the log does not show it: [^.]*--margin, --reward-value");
    }

    @Test
    void aRewardAtZeroDoesNotShowWhatPointsBuy() {
        String log = PlantedProgram.points(1, shop -> {})
                .trade(250)
                .csv(
                        "amount,points",
                        visit -> List.of(
                                visit.reward()
                                        ? "0.00,-100"
                                        : PlantedProgram.money(visit.basket()) + "," + visit.earned()),
                        null);
        JsonNode advice = Calls.recommend(log, "");

        assertThat(advice.at("/fit/program/sources/rewardValue").asText()).isEqualTo("assumed");
        assertThat(advice.get("summary").asText()).contains("20% to 100% of a visit");
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "150, 1", "150, 0"})
    void theScheduleThatNextGivesReadsTheSameWhenItReturns(int logFrom, int perVisit) {
        String log = new PlantedProgram(2, shop -> {
                    shop.logFrom = logFrom;
                    shop.perVisit = perVisit;
                    shop.perSpend = 1 - perVisit;
                    shop.threshold = perVisit == 1 ? 10 : 100;
                    shop.newcomersDaily = 1.5;
                })
                .trade(400)
                .ledger();
        JsonNode step = Calls.onFile("next", log, "{'margin': 0.5, 'rewardValue': 9}");
        JsonNode again = Calls.onFile(
                "inspect", log, "{'schedule': '" + step.get("schedule").asText() + "'}");

        assertThat(step.at("/fit/program/balancesKnownFrom").isNull()).isEqualTo(logFrom == 0);
        assertThat(LocalDate.parse(step.get("schedule").asText().substring(0, 10))
                        .isBefore(LocalDate.parse(step.at("/fit/data/firstDate").asText())))
                .isEqualTo(logFrom > 0);
        assertThat(again.at("/program/balancesKnownFrom")).isEqualTo(step.at("/fit/program/balancesKnownFrom"));
        assertThat(again.at("/program/rules")).isEqualTo(step.at("/fit/program/rules"));
        assertThat(again.get("warnings").findValuesAsText("serious")).doesNotContain("true");
    }

    /** An earlier release dated the card of a log that starts mid-program from the log's first day. */
    @Test
    void aLaunchOnTheFirstDayGivesWayToRewardsThatContradictIt() {
        String log =
                new PlantedProgram(2, shop -> shop.logFrom = 150).trade(400).ledger();

        assertThat(Calls.onFile("inspect", log, "{'schedule': '2024-05-30=10'}")
                        .at("/program/balancesKnownFrom")
                        .asText())
                .isEqualTo(Calls.inspect(log).at("/program/balancesKnownFrom").asText())
                .startsWith("202");
    }

    /** Two rewards after 4 visits and two after 5: a card of 4 that some redeem late, or one of 5 that some began before the log. */
    @Test
    void rulesThatFitAboutAsWellAndGiveAwayMoreAreADoubt() {
        StringBuilder log = new StringBuilder("date,customer,event\n");
        for (int customer = 0; customer < 4; customer++) {
            int paid = customer < 2 ? 4 : 5;
            for (int visit = 0; visit <= paid; visit++) {
                log.append(LocalDate.of(2024, 1, 1).plusDays(7L * visit + customer % 7))
                        .append(",C")
                        .append(customer)
                        .append(visit == paid ? ",reward\n" : ",purchase\n");
            }
        }
        JsonNode result = Calls.inspect(log.toString());

        assertThat(result.get("warnings").toString())
                .contains("Two sets of rules fit", "`threshold` 4", "`threshold` 5");
        assertThat(Calls.warnings(Calls.onFile("inspect", log.toString(), "{'threshold': 4}")))
                .doesNotContain("program-unclear");
    }

    @Test
    void inspectAcceptsEveryOptionThatReadingALogNames() throws IOException {
        Set<String> accepted = Option.of(Requests.InspectRequest.class).stream()
                .map(Option::name)
                .collect(Collectors.toSet());
        try (Stream<Path> files = Files.walk(Path.of("src/main/java/org/fairpoints"));
                Stream<Path> templates = Files.walk(Path.of("frontend/report"))) {
            List<String> named = new ArrayList<>();
            for (Path file : Stream.concat(files, templates)
                    .filter(path -> path.toString().matches(".*(/(input|program)/.*java|/(program|rules)\\.html)"))
                    .toList()) {
                Pattern.compile("(?:`|<var>)(\\w+)(?:`|</var>)")
                        .matcher(Files.readString(file))
                        .results()
                        .forEach(name -> named.add(name.group(1)));
            }
            assertThat(named).contains("price", "earnedPer").isSubsetOf(accepted);
        }
    }
}
