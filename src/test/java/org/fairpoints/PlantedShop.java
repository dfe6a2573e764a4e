package org.fairpoints;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;

/**
 * A synthetic shop with a known pull, written without any of the product's model code. Its customers' rates are gamma
 * distributed, which the product does not assume.
 */
public final class PlantedShop {
    public static final LocalDate FIRST_DATE = LocalDate.of(2024, 1, 1);

    public double strength = 1.5;
    public double decay = 0.3;
    public double season;
    public double habit;
    public boolean closedOnSundays;
    public String prefix = "C";

    private final Random random;
    private final double[] rates;
    private final int[] joined;
    private final int[] balances;
    private final int[] visits;
    private final boolean[] gone;
    private final List<Sale> sales = new ArrayList<>();
    private int today;

    public record Sale(int day, String customer, boolean reward, int balanceAfter) {
        public LocalDate date() {
            return FIRST_DATE.plusDays(day);
        }
    }

    /** Customers join evenly over the first {@code joinDays}. */
    public PlantedShop(long seed, int customers, double meanRate, int joinDays) {
        this.random = new Random(seed * 0x9E3779B97F4A7C15L);
        GammaDistribution gamma = new GammaDistribution(2, meanRate / 2);
        gamma.reseedRandomGenerator(seed);
        this.rates = gamma.sample(customers);
        this.joined = random.ints(customers, 0, joinDays).toArray();
        this.balances = new int[customers];
        this.visits = new int[customers];
        this.gone = new boolean[customers];
    }

    public static PlantedShop usual(long seed) {
        return new PlantedShop(seed, 1500, 0.08, 300);
    }

    public PlantedShop pull(double newStrength, double newDecay) {
        strength = newStrength;
        decay = newDecay;
        return this;
    }

    private double multiplier(int distance) {
        return 1 + strength * Math.exp(-decay * distance);
    }

    /** A threshold of 0 is no program. */
    public PlantedShop trade(int days, int threshold) {
        for (int end = today + days; today < end; today++) {
            for (int customer = 0; customer < rates.length && !(closedOnSundays && today % 7 == 6); customer++) {
                if (gone[customer] || joined[customer] > today) {
                    continue;
                }
                double rate = rates[customer]
                        * (1 + season * Math.sin(2 * Math.PI * today / 365))
                        * Math.pow(Math.max(1, visits[customer]), habit)
                        * (threshold == 0 ? 1 : multiplier(Math.max(0, threshold - balances[customer])));
                if (visits[customer] == 0 || random.nextDouble() < 1 - Math.exp(-rate)) {
                    boolean reward = threshold > 0 && balances[customer] >= threshold;
                    balances[customer] = reward || threshold == 0 ? 0 : balances[customer] + 1;
                    sales.add(new Sale(today, prefix + customer, reward, balances[customer]));
                    gone[customer] = random.nextDouble() < (visits[customer]++ == 0 ? 0.25 : 0.025);
                }
            }
        }
        return this;
    }

    public List<Sale> sales() {
        return sales;
    }

    public String csv(String header, Function<Sale, String> row) {
        return header + "\n"
                + sales.stream().map(row).filter(Objects::nonNull).collect(Collectors.joining("\n", "", "\n"));
    }

    public static String row(Sale sale) {
        return sale.date() + "," + sale.customer() + (sale.reward() ? ",0.00,redeem" : ",4.50,purchase");
    }

    public String csv() {
        return csv("date,customer_id,amount,event", PlantedShop::row);
    }

    public double lift(int threshold) {
        return multiplier(1) / multiplier(threshold);
    }

    /** Long-run paid visits a day; 0 is no program. */
    public double value(int threshold) {
        return Arrays.stream(rates)
                .map(rate -> threshold == 0
                        ? 1 - Math.exp(-rate)
                        : threshold
                                / IntStream.rangeClosed(0, threshold)
                                        .mapToDouble(distance -> 1 / (1 - Math.exp(-rate * multiplier(distance))))
                                        .sum())
                .average()
                .orElseThrow();
    }

    /** What a threshold, or null for no program, earns as a share of the best. */
    public double shareOfBest(JsonNode threshold) {
        return value(threshold.asInt(0))
                / IntStream.rangeClosed(0, 20).mapToDouble(this::value).max().orElseThrow();
    }
}
