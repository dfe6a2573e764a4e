package org.fairpoints.decision.trials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.functions.LogReader;
import org.fairpoints.input.columns.ReadOptions;
import org.fairpoints.input.rows.RowOptions;
import org.fairpoints.input.table.Source;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.model.Program;
import org.fairpoints.model.SchemeOptions;
import org.fairpoints.program.ledger.Doubt;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.program.rules.ProgramOptions;
import org.fairpoints.program.rules.Schedule;
import org.fairpoints.program.rules.StatedMoney;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.Call;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OffersTest {
    private static final String HEADER = "customer,threshold,from,until\n";
    private static final PlantedShop BEFORE = new PlantedShop(1, 400, 0.15, 100).trade(182, 10);
    private static final LocalDate FROM = LocalDate.of(2024, 7, 1);
    private static final List<Offer> DRAWN = draw(0.5, 1);
    private static final String OFFERS = TillFiles.offers(DRAWN);
    private static final String AFTER = new PlantedShop(1, 400, 0.15, 100)
            .trade(182, 10)
            .runTrial(Json.tree(DRAWN), 84, 10)
            .csv();

    private static List<Offer> draw(double share, int seed) {
        return new Randomization(Calls.ledger(Source.of(BEFORE.csv())), Till.CARD, Terms.of(new Program(5)), share)
                .draw(List.of(new TrialLayout.Spell(FROM, FROM.plusDays(83))), new Seeds(seed));
    }

    private static Ledger ledger(String log, String offers, Integer threshold) {
        return new LogReader(
                        ReadOptions.DETECTED,
                        RowOptions.DETECTED,
                        TextOptions.DETECTED,
                        new ProgramOptions(threshold, null, null, SchemeOptions.NONE, null, null),
                        StatedMoney.NONE)
                .read(
                        List.of(Source.of(log)),
                        Source.of(offers).called("the offers file"),
                        new Call(Limits.forCommandLine(), Work.on(1)));
    }

    private static Set<Doubt> doubts(String log, String offers, String schedule) {
        return new LogReader(
                        ReadOptions.DETECTED,
                        RowOptions.DETECTED,
                        TextOptions.DETECTED,
                        new ProgramOptions(null, Schedule.parse(schedule), null, SchemeOptions.NONE, null, null),
                        StatedMoney.NONE)
                .read(
                        List.of(Source.of(log)),
                        offers == null ? null : Source.of(offers),
                        new Call(Limits.forCommandLine(), Work.on(1)))
                .doubts();
    }

    @Test
    void aTrialThatIsLeftOutOrMisdescribedPutsTheCardInDoubt() {
        String usual = "2024-01-01=10";
        assertThat(doubts(AFTER, OFFERS, usual)).isEmpty();
        assertThat(doubts(AFTER, null, usual)).contains(Doubt.THRESHOLD_MISMATCH);
        assertThat(doubts(AFTER, null, usual + ",2024-07-01=5")).contains(Doubt.THRESHOLD_MISMATCH);
        assertThat(doubts(AFTER, TillFiles.offers(DRAWN.subList(0, 100)), usual))
                .contains(Doubt.THRESHOLD_MISMATCH);
        assertThat(Calls.refusal(() -> doubts(AFTER, OFFERS.replace("2024-09-22", "2024-07-21"), usual)))
                .contains("column until");
        String cutForAll =
                new PlantedShop(1, 400, 0.15, 100).trade(182, 10).trade(84, 5).csv();
        assertThat(doubts(cutForAll, null, usual + ",2024-07-01=5")).isEmpty();
    }

    private static List<Offer> read(String log, String offers) {
        return ledger(log, offers, null).timeline().offers().all().stream()
                .map(Offers.Span::offer)
                .toList();
    }

    @Test
    void aRowOfTotalsIsNoOffer() {
        assertThat(read(AFTER, OFFERS + "Total,3000,,\n")).containsExactlyInAnyOrderElementsOf(DRAWN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            X9,5,2024-07-01,2024-09-22  | line 3, column customer: "X9" is not a customer of the log, which lacks 1 of the 2
            C0,10,2024-09-22,2024-10-01 | line 3, column from: "2024-09-22" overlaps the offer to "C0" on line 2
            C1,5,2025-01-01,2025-02-01  | line 3, column from: "2025-01-01" is after the log ends, on 2024-09-22. Export
            C1,5,2023-07-01,2023-09-01  | line 3, column from: "2023-07-01" is before the log starts
            C1,5,2024-07-01,2024-06-01  | line 3, column until: "2024-06-01" is before the offer starts
            C1,5,2024-07-01,soon        | line 3, column until: "soon" is not a date
            C1,0,2024-07-01,2024-09-22  | line 3, column threshold: "0" is not a threshold. Give a whole number
            C1,,2024-07-01,2024-09-22   | line 3, column threshold: "" is not a threshold
            C1,4.5,2024-07-01,2024-09-22 | line 3, column threshold: "4.5" is not a threshold
            """)
    void aBadRowGetsItsPlaceItsValueAndARemedy(String row, String message) {
        assertThat(Calls.refusal(() -> read(AFTER, HEADER + "C0,5,2024-07-01,2024-09-22\n" + row + "\n")))
                .contains("the offers file, " + message);
    }

    @Test
    void aFileWithoutItsColumnsOrWithoutATriedCardIsRefused() {
        assertThat(Calls.refusal(() -> read(AFTER, OFFERS.replace("until", "note"))))
                .contains("has no column called until");
        assertThat(Calls.refusal(() -> read(AFTER, OFFERS.replace(",5,", ",10,"))))
                .contains("so nothing was tried");
    }

    @ParameterizedTest
    @CsvSource({"4, got no reward", "6, before their card was full", "8, before their card was full"})
    void aThresholdThatTheRewardsContradictIsRefused(int claimed, String evidence) {
        assertThat(Calls.refusal(() -> read(AFTER, OFFERS.replace(",5,", "," + claimed + ","))))
                .containsPattern("line [0-9]+, column threshold: \"" + claimed + "\" is not what the log shows")
                .contains(evidence, "the till really used");
    }

    @Test
    void offersThatTheTillNeverMadeAreRefused() {
        assertThat(Calls.refusal(() ->
                        read(new PlantedShop(1, 400, 0.15, 100).trade(266, 10).csv(), OFFERS)))
                .contains("If the trial did not run");
    }

    @Test
    void theFileComesBackFromASpreadsheetInAnyOfItsSpellings() {
        Stream.of(
                        OFFERS,
                        "\uFEFF" + OFFERS.replace(',', ';').replace("\n", "\r\n"),
                        OFFERS.replace("2024-07-01", "01.07.2024").replace("2024-09-22", "22.09.2024"),
                        OFFERS.replace("2024-07-01", "7/1/2024")
                                .replace("2024-09-22", "9/22/2024")
                                .replace(",5,", ",5.0,"),
                        OFFERS.replace(",5,", ",5E+00,"),
                        "Trial of a shorter card\n\n" + OFFERS.replace(HEADER, "Customer ID,Threshold,From,Until\n"))
                .forEach(saved -> assertThat(read(AFTER, saved)).containsExactlyInAnyOrderElementsOf(DRAWN));
    }

    @Test
    void idsThatHadToBeMadeSafeStillMatch() {
        List<String> ids = List.of("=1+1", "'=1+1", "-7", "@a", "'b", "0042", "Zoë 2, \"Z\"", "x\u001by");
        List<Offer> offers = ids.stream()
                .map(id -> new Offer(id, null, 3, null, FROM, FROM.plusDays(30)))
                .toList();
        String log = ids.stream()
                .map(id -> '"' + id.replace("\"", "\"\"") + '"')
                .flatMap(id -> Stream.of("2024-06-20," + id, "2024-07-05," + id))
                .collect(Collectors.joining("\n", "date,customer_id\n", "\n"));
        String written = TillFiles.offers(offers);
        assertThat(written).contains("\n'=1+1,", "\n''=1+1,", "\n-7,", "\n'@a,").doesNotContain("\u001b");
        assertThat(read(log, written.replace("0042", "42"))).containsExactlyInAnyOrderElementsOf(offers);
    }

    @Test
    void stampsCountTowardTheTriedCardAndTheCardInHandIsHonoured() {
        // Seven stamps on a card of 10, and then a card of 3 from day 10 to day 13.
        String log = IntStream.of(1, 2, 3, 4, 5, 6, 7, 10, 11, 12, 15, 16, 17, 18, 19, 20)
                .mapToObj(day -> LocalDate.of(2024, 1, day) + ",A")
                .collect(Collectors.joining("\n", "date,customer_id\n", "\n"));
        Ledger ledger = ledger(log, HEADER + "A,3,2024-01-10,2024-01-13\n", 10);
        assertThat(IntStream.range(0, ledger.data().visits())
                        .map(ledger.balances()::after)
                        .toArray())
                .containsExactly(1, 2, 3, 4, 5, 6, 7, 4, 1, 2, 3, 0, 1, 2, 3, 4);
        assertThat(IntStream.of(8, 9, 15, 16)
                        .mapToObj(period -> ledger.timeline().at(0, period).threshold()))
                .containsExactly(10, 3, 3, 10);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5, 0.75, 1})
    void theLotGivesEachCustomerOneOfferAndMakesTheHalvesAlike(double share) {
        Map<String, Long> visits = BEFORE.sales().stream()
                .collect(Collectors.groupingBy(PlantedShop.Sale::customer, Collectors.counting()));
        List<Offer> offers = draw(share, 2);
        assertThat(offers).extracting(Offer::customer).containsExactlyInAnyOrderElementsOf(visits.keySet());
        LongSummaryStatistics offered = offers.stream()
                .filter(offer -> offer.threshold() == 5)
                .mapToLong(offer -> visits.get(offer.customer()))
                .summaryStatistics();
        assertThat(offered.getCount()).isEqualTo(Math.round(share * 400));
        // A plain random draw of a tenth would be off by 18% on average.
        assertThat(offered.getAverage()).isCloseTo(BEFORE.sales().size() / 400.0, withinPercentage(5));
    }

    @Test
    void anotherSeedDrawsOtherHalves() {
        assertThat(draw(0.5, 2)).isNotEqualTo(DRAWN);
    }

    @Test
    void halvesThatWereNotAlikeBlockAChange() {
        Set<String> active = BEFORE.sales().stream()
                .filter(sale -> sale.day() > 150)
                .map(PlantedShop.Sale::customer)
                .collect(Collectors.toSet());
        List<Offer> picked = DRAWN.stream()
                .map(offer -> new Offer(
                        offer.customer(),
                        null,
                        active.contains(offer.customer()) ? 5 : 10,
                        null,
                        offer.from(),
                        offer.until()))
                .toList();
        String log = new PlantedShop(1, 400, 0.15, 100)
                .trade(182, 10)
                .runTrial(Json.tree(picked), 84, 10)
                .csv();
        JsonNode step = Calls.withOffers("next", log, TillFiles.offers(picked), "{}");
        assertThat(Calls.warnings(step)).contains("Halves drawn by lot do not differ");
        assertThat(step.get("action").asText()).isEqualTo("wait");
    }
}
