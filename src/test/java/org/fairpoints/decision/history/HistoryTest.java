package org.fairpoints.decision.history;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.api.invocation.Answer;
import org.fairpoints.app.documents.TextReport;
import org.fairpoints.input.table.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryTest {
    private static final PlantedShop SHOP = new PlantedShop(7, 500, 0.1, 300).trade(450, 0);

    private static double amount(PlantedShop.Sale sale) {
        return 5 + (sale.day() * 7 + sale.customer().hashCode()) % 20;
    }

    private static String log(PlantedShop shop) {
        return shop.csv("date,customer_id,amount", sale -> sale.date() + "," + sale.customer() + "," + amount(sale));
    }

    /** Counts with a balance of its own for each customer, sale by sale. */
    private static List<Integer> replay(int threshold, boolean points, int expiryDays) {
        Map<String, Double> balances = new HashMap<>();
        Map<String, Integer> lastSeen = new HashMap<>();
        List<String> rewarded = new ArrayList<>();
        for (PlantedShop.Sale sale : SHOP.sales()) {
            double held = sale.day() - lastSeen.getOrDefault(sale.customer(), 0) > expiryDays
                    ? 0
                    : balances.getOrDefault(sale.customer(), 0.0);
            boolean reward = held >= threshold;
            balances.put(
                    sale.customer(), points ? held - (reward ? threshold : 0) + amount(sale) : reward ? 0 : held + 1);
            lastSeen.put(sale.customer(), sale.day());
            if (reward) {
                rewarded.add(sale.customer());
            }
        }
        return List.of(rewarded.size(), Set.copyOf(rewarded).size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            inspect   | false | 9999 | 'currency': 'EUR'
            recommend | false | 9999 | 'replications': 1
            inspect   | false | 30   | 'threshold': 10, 'expiryDays': 30
            inspect   | true  | 9999 | 'threshold': 100, 'pointsPerSpend': 1, 'redemption': 'with-purchase', 'carryOver': true
            """)
    void itEqualsAnIndependentReplay(String function, boolean points, int expiryDays, String options) {
        JsonNode history = Calls.onFile(function, log(SHOP), "{'margin': 0.6, 'rewardValue': 4, " + options + "}")
                .get("history");
        // Where a card is said to have run, the amounts are what was left after its rewards.
        double sales = SHOP.sales().stream().mapToDouble(HistoryTest::amount).sum()
                + (options.contains("threshold")
                        ? 4 * replay(points ? 100 : 10, points, expiryDays).get(0)
                        : 0);
        assertThat(history.size()).isGreaterThanOrEqualTo(15);
        assertThat(history).allSatisfy(card -> {
            assertThat(List.of(
                            card.get("rewards").asInt(),
                            card.get("customersRewarded").asInt()))
                    .isEqualTo(replay(card.get("threshold").asInt(), points, expiryDays));
            double cost = 4 * card.get("rewards").asDouble();
            assertThat(card.get("shareOfSales").asDouble()).isCloseTo(cost / sales, withinPercentage(0.01));
            assertThat((1 + card.get("visitChangeToPay").asDouble()) * (0.6 * sales - cost))
                    .isCloseTo(0.6 * sales, withinPercentage(0.01));
        });
    }

    @Test
    void aLogOfAFewDaysGetsItOnItsFirstScreen() {
        Answer<?> answer = Calls.answer(
                "recommend",
                Calls.json("{}")
                        .putPOJO(
                                "log",
                                Source.of(
                                        "date,customer_id\n2025-01-01,A\n2025-01-02,A\n2025-01-02,B\n2025-01-03,A\n2025-01-04,A\n")));
        assertThat(answer.json().get("history").findValuesAsText("rewards").subList(0, 4))
                .containsExactly("2", "1", "1", "0");
        assertThat(TextReport.firstScreen(answer.result(), List.of(), 0)).contains("more visits to pay");
    }

    @ParameterizedTest
    @CsvSource({"450, 1", "150, 1", "450, 2"})
    void theYearlyValueIsTheMarginOfTheLastTwelveMonths(int days, int paysOneIn) {
        PlantedShop shop = new PlantedShop(7, 500, 0.1, 300).trade(days, 0);
        ToDoubleFunction<PlantedShop.Sale> paid = sale -> sale.day() % paysOneIn == 0 ? amount(sale) : 0;
        JsonNode advice = Calls.recommend(
                shop.csv(
                        "date,customer_id,amount",
                        sale -> sale.date() + "," + sale.customer() + "," + paid.applyAsDouble(sale)),
                ", 'margin': 0.6");
        double takings = shop.sales().stream()
                        .filter(sale -> sale.day() >= days - 365)
                        .mapToDouble(paid)
                        .sum()
                * Math.max(1, 365.0 / days);
        assertThat(advice.get("yearlyValue").asDouble()).isCloseTo(0.6 * takings, withinPercentage(1));
        assertThat(advice.at("/gainShare/high").asDouble()
                        * advice.get("yearlyValue").asDouble())
                .isCloseTo(advice.at("/gain/high").asDouble(), withinPercentage(0.01));
    }

    /** The goods of a free visit cost as much as any others. */
    @Test
    void rewardsComeOffTheYearlyValue() {
        PlantedShop shop = new PlantedShop(7, 500, 0.1, 300).trade(365, 5);
        assertThat(Calls.recommend(shop.csv(), ", 'margin': 0.6")
                        .get("yearlyValue")
                        .asDouble())
                .isCloseTo(shop.takings(0, 365) - 0.4 * 4.5 * shop.sales().size(), withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0.05 | 1    | false | assumed  |
            1    | 0.01 | false | assumed  |
            1    | 0.02 | true  | inferred |
            1    | 0.03 | false | stated   | , 'pointValue': 0.03
            """)
    void aCashBackSchemeGetsItsCostAndWhatItOwes(
            double pointsPerSpend, double value, boolean showsDiscounts, String source, String option) {
        Map<String, Double> held = new HashMap<>();
        Random random = new Random(3);
        double[] spent = new double[1];
        String log = SHOP.csv("date,customer_id,amount,points_earned,points_spent,discount", sale -> {
            double spends = random.nextInt(4) == 0
                    ? Math.floor(100 * held.getOrDefault(sale.customer(), 0.0) * random.nextDouble()) / 100
                    : 0;
            double earns = Math.rint(100 * pointsPerSpend * amount(sale)) / 100;
            held.merge(sale.customer(), earns - spends, Double::sum);
            spent[0] += spends;
            return String.format(
                    Locale.ROOT,
                    "%s,%s,%.2f,%.2f,%.2f,%.6f",
                    sale.date(),
                    sale.customer(),
                    amount(sale),
                    earns,
                    spends,
                    showsDiscounts ? spends * value : 0);
        });
        JsonNode advice = Calls.recommend(log, ", 'margin': 0.3" + requireNonNullElse(option, ""));
        JsonNode cashBack = advice.get("cashBack");
        double sales = SHOP.sales().stream().mapToDouble(HistoryTest::amount).sum();
        double share = spent[0] * value / sales;
        assertThat(cashBack.get("pointValueSource").asText()).isEqualTo(source);
        assertThat(cashBack.get("shareOfSales").asDouble()).isCloseTo(share, withinPercentage(0.1));
        assertThat(cashBack.get("shareSpent").asDouble())
                .isCloseTo(spent[0] / (pointsPerSpend * sales), withinPercentage(0.1));
        assertThat(cashBack.get("owed").asDouble())
                .isCloseTo(value * (pointsPerSpend * sales - spent[0]), withinPercentage(0.1));
        assertThat(cashBack.get("salesChangeToPay").asDouble()).isCloseTo(share / (0.3 - share), withinPercentage(0.1));
        assertThat(advice.get("headline").asText().contains("as we guessed")).isEqualTo(source.equals("assumed"));
        // No card is valued against having no program, which is not what the shop has.
        assertThat(advice.get("readings")).isEmpty();
        assertThat(advice.at("/grounds/candidate").isNull()).isTrue();
        assertThat(advice.at("/grounds/visitChangeToPay").isNull()).isTrue();
    }
}
