package org.fairpoints.input.columns;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.Calls;
import org.fairpoints.api.binding.Json;
import org.junit.jupiter.api.Test;

/** Seeded clean logs of many layouts. With their own names none is asked about; with any names, none gives another figure unasked. */
class CleanLogsTest {
    private record Log(List<String> names, List<List<String>> rows, long customers, long visits, double price) {}

    private static String money(double sum) {
        return String.format(Locale.ROOT, "%.2f", sum);
    }

    private static Log draw(Random random) {
        int customers = 25 + random.nextInt(120);
        boolean byLine = random.nextInt(3) == 0;
        boolean addresses = random.nextBoolean();
        List<String> names = new ArrayList<>(List.of("date", addresses ? "email" : "customer_id"));
        names.addAll(
                !byLine
                        ? List.of("total")
                        : random.nextBoolean()
                                ? List.of("item", "quantity", "unit price")
                                : List.of("item", "quantity", "unit price", "line total"));
        Stream.of("order_id", "store", "payment method", "cashier")
                .filter(name -> random.nextBoolean())
                .forEach(names::add);
        double[] prices = random.doubles(12, 1.5, 30)
                .map(price -> Math.round(20 * price) / 20.0)
                .toArray();
        double[] rates = random.doubles(customers)
                .map(unused -> 0.03 * FastMath.exp(0.6 * random.nextGaussian()))
                .toArray();
        List<List<String>> rows = new ArrayList<>();
        Set<Integer> seen = new HashSet<>();
        int visits = 0;
        double sales = 0;
        for (int day = 0; day < 240; day++) {
            for (int customer = 0; customer < customers; customer++) {
                if (random.nextDouble() < rates[customer]) {
                    seen.add(customer);
                    visits++;
                    Map<String, String> cells = new HashMap<>(Map.of(
                            "date",
                            LocalDate.of(2024, 1, 8).plusDays(day).toString(),
                            "email",
                            "buyer" + customer + "@example.com",
                            "customer_id",
                            "C" + (1000 + customer),
                            "order_id",
                            String.valueOf(50_000 + visits),
                            "store",
                            List.of("Harbour", "Hill").get(random.nextInt(2)),
                            "payment method",
                            List.of("Cash", "Card").get(random.nextInt(2)),
                            "cashier",
                            "E0" + random.nextInt(4)));
                    for (int line = byLine ? random.nextInt(3) : 0; line >= 0; line--) {
                        int item = random.nextInt(prices.length);
                        int quantity = 1 + (int) (random.nextExponential() * 1.2);
                        double sum = byLine
                                ? quantity * prices[item]
                                : Math.round(1200 * FastMath.exp(0.5 * random.nextGaussian())) / 100.0;
                        cells.putAll(Map.of(
                                "item",
                                "Goods " + (char) ('A' + item),
                                "quantity",
                                String.valueOf(quantity),
                                "unit price",
                                money(prices[item]),
                                "line total",
                                money(sum),
                                "total",
                                money(sum)));
                        rows.add(names.stream().map(cells::get).toList());
                        sales += sum;
                    }
                }
            }
        }
        return new Log(names, rows, seen.size(), visits, sales / visits);
    }

    private static boolean agrees(JsonNode result, Log log) {
        return result.at("/data/customers").asLong() == log.customers
                && result.at("/data/visits").asLong() == log.visits
                && Math.abs(result.at("/data/price").asDouble() / log.price - 1) < 1e-6;
    }

    @Test
    void namesAndOrderChangeNoFigure() {
        for (int seed = 0; seed < Integer.getInteger("fuzz.runs", 600) / 10; seed++) {
            Random random = new Random(seed);
            Log log = draw(random);
            JsonNode named = Calls.inspect(Renamed.shuffled(log.names, log.rows, ",", random));
            assertThat(agrees(named, log))
                    .as("%s of seed %d: %s", log.names, seed, Calls.warnings(named))
                    .isTrue();
            double kept = seed % 2 * 0.5;
            List<String> names = log.names.stream()
                    .map(name -> random.nextDouble() < kept ? name : Renamed.nonsense(random))
                    .toList();
            assertThat(
                            Renamed.readings(
                                            Renamed.shuffled(names, log.rows, ",", random)
                                                    .getBytes(UTF_8),
                                            Json.object())
                                    .stream()
                                    .anyMatch(result -> agrees(result, log)))
                    .as("%s as %s, of seed %d", log.names, names, seed)
                    .isTrue();
        }
    }
}
