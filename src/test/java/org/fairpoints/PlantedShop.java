package org.fairpoints;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;

/**
 * A synthetic shop with a known pull, written without any of the product's model code. Its customers' rates are gamma
 * distributed, which the product does not assume. By default a quarter never return, and the rest stay a year on average.
 */
public final class PlantedShop {
    public static final LocalDate FIRST_DATE = LocalDate.of(2024, 1, 1);

    public double strength = 1.5;
    public double decay = 0.3;

    /** The pull follows the share of the card to go. On a card of 10 that changes nothing. */
    public boolean byProportion;

    /** The strength is multiplied by (own rate / mean rate) to this power. */
    public double pullByRate;

    public double leaveDaily = 1.0 / 365;
    public double leaveAfterVisit;
    public double leaveAfterReward;
    public double lockIn;

    /** The share by which a reward lowers {@link #leaveDaily} for the next ten weeks. */
    public double keptByReward;

    public double fadingDaily;
    public double pause;
    public double basketShrink;
    public double season;
    public double habit;
    public boolean carryOver;

    /** The till empties the card at a reward, even in a trial. */
    public boolean dropsSpare;

    /** A longer card, or none, starts once the card in hand is finished. */
    public boolean finishesCards;

    /** The rate is multiplied by e to this, over the visits that a card takes. */
    public double perReward;

    /** It is multiplied by e to this at first when a card gets better, which fades over six weeks. */
    public double novelty;

    /** The share of those who leave on the day that they are told of a less generous card. */
    public double backlash;

    public boolean closedOnSundays;
    public String prefix = "C";

    /** Customer c belongs to location c modulo this, and makes this share of their visits to any. */
    public int locations = 1;

    public double roaming;

    /** Whoever roams goes to a location that earns faster, if there is one. */
    public boolean chasesOffers;

    /** The deviation of each location's daily step in the logarithm of its trade. */
    public double locationDrift;

    /** Trade on each day from the first, against usual. */
    public IntToDoubleFunction trade = day -> 1;

    /** The stamps that a purchase earns, by customer and location. */
    private IntBinaryOperator pace = (customer, location) -> 1;

    private final double[] localTrade = new double[100];

    private final Random random;
    private final double meanRate;
    private final double[] rates;
    private final int[] joined;
    private final int[] balances;
    private final int[] visits;
    private final int[] held;
    private final int[] onOffer;
    private final double[] excitement;
    private final int[] keptUntil;
    private final boolean[] gone;
    private final boolean[] rewarded;
    private final List<Sale> sales = new ArrayList<>();
    private int today;

    public record Sale(
            int day, String customer, boolean reward, int balanceAfter, double amount, int location, int earned) {
        public LocalDate date() {
            return FIRST_DATE.plusDays(day);
        }
    }

    /** Customers join evenly over the first {@code joinDays}. */
    public PlantedShop(long seed, int customers, double meanRate, int joinDays) {
        this.random = new Random(seed * 0x9E3779B97F4A7C15L);
        GammaDistribution gamma = new GammaDistribution(2, meanRate / 2);
        gamma.reseedRandomGenerator(seed);
        this.meanRate = meanRate;
        this.rates = gamma.sample(customers);
        this.joined = random.ints(customers, 0, joinDays).toArray();
        this.balances = new int[customers];
        this.visits = new int[customers];
        this.held = new int[customers];
        this.onOffer = new int[customers];
        this.excitement = new double[customers];
        this.keptUntil = new int[customers];
        this.gone = new boolean[customers];
        this.rewarded = new boolean[customers];
    }

    public static PlantedShop usual(long seed) {
        return new PlantedShop(seed, 1500, 0.08, 300);
    }

    public PlantedShop pull(double newStrength, double newDecay) {
        strength = newStrength;
        decay = newDecay;
        return this;
    }

    public PlantedShop with(Consumer<PlantedShop> change) {
        change.accept(this);
        return this;
    }

    private double multiplier(int distance) {
        return 1 + strength * Math.exp(-decay * distance);
    }

    private double level(double threshold) {
        return threshold == 0 ? 1 : Math.exp(perReward / (threshold + 1));
    }

    /** A threshold of 0 is no program. */
    public PlantedShop trade(int days, int threshold) {
        return trade(days, customer -> threshold);
    }

    /** Runs the offers of a result of {@code trial} for so many days. Everybody else has the usual threshold. */
    public PlantedShop runTrial(JsonNode offers, int days, int usual) {
        Map<String, Integer> offered = new HashMap<>();
        offers.forEach(offer -> {
            if (!LocalDate.parse(offer.get("until").asText()).isBefore(FIRST_DATE.plusDays(today))) {
                offered.put(
                        offer.get("customer").asText(), offer.get("threshold").asInt(0));
            }
        });
        int[] thresholds = IntStream.range(0, rates.length)
                .map(customer -> offered.getOrDefault(prefix + customer, usual))
                .toArray();
        carryOver = !dropsSpare;
        return trade(days, customer -> thresholds[customer]);
    }

    /**
     * Trades through the last day of a result of {@code trial} that has multipliers.
     *
     * @param till says whether a customer, at a location, gets the multiplier that was listed for them, or the other half's
     */
    public PlantedShop runFaster(JsonNode trial, BiPredicate<Integer, Integer> till) {
        int usual = trial.get("currentThreshold").asInt();
        int multiplier = trial.at("/trial/multiplier").asInt();
        carryOver = true;
        for (JsonNode spell : trial.at("/trial/spells")) {
            trade(dayOf(spell.get("from")) - today, usual);
            Set<String> offered = trial.get("offers")
                    .valueStream()
                    .filter(offer -> offer.get("from").equals(spell.get("from"))
                            && offer.path("multiplier").asInt() > 1)
                    .map(offer -> offer.path("customer").asText()
                            + offer.path("location").asText())
                    .collect(Collectors.toSet());
            pace = (customer, location) ->
                    Stream.of(prefix + customer, "L" + location, "").anyMatch(offered::contains)
                                    == till.test(customer, location)
                            ? multiplier
                            : 1;
            trade(dayOf(spell.get("until")) + 1 - today, usual);
            pace = (customer, location) -> 1;
        }
        return this;
    }

    private static int dayOf(JsonNode date) {
        return (int) ChronoUnit.DAYS.between(FIRST_DATE, LocalDate.parse(date.asText()));
    }

    private int placeOf(int customer) {
        if (roaming == 0 || random.nextDouble() >= roaming) {
            return customer % locations;
        }
        int any = random.nextInt(locations);
        return IntStream.range(any, any + locations)
                .map(place -> place % locations)
                .filter(place -> !chasesOffers || pace.applyAsInt(customer, place) > 1)
                .findFirst()
                .orElse(any);
    }

    private PlantedShop trade(int days, IntUnaryOperator thresholds) {
        for (int end = today + days; today < end; today++) {
            double calendar = trade.applyAsDouble(today) * (1 + season * Math.sin(2 * Math.PI * today / 365));
            for (int location = 0; location < locations && locationDrift > 0; location++) {
                localTrade[location] += locationDrift * random.nextGaussian();
            }
            for (int customer = 0; customer < rates.length && !(closedOnSundays && today % 7 == 6); customer++) {
                if (!gone[customer] && joined[customer] <= today) {
                    live(
                            customer,
                            cardOf(customer, thresholds.applyAsInt(customer)),
                            calendar * Math.exp(localTrade[customer % locations]));
                }
            }
        }
        return this;
    }

    private static boolean isWorse(int card, int other) {
        return other > 0 && (card == 0 || card > other);
    }

    private int cardOf(int customer, int offered) {
        boolean known = visits[customer] > 0;
        excitement[customer] =
                known && isWorse(held[customer], offered) ? novelty : excitement[customer] * (1 - 1 / 42.0);
        gone[customer] = backlash > 0 && known && isWorse(offered, onOffer[customer]) && random.nextDouble() < backlash;
        onOffer[customer] = offered;
        if (!finishesCards || !isWorse(offered, held[customer]) || balances[customer] == 0) {
            held[customer] = offered;
        }
        return held[customer];
    }

    private void live(int customer, int threshold, double calendar) {
        if (gone[customer]
                || (visits[customer] > 0
                        && random.nextDouble()
                                < leaveDaily
                                        * (today < keptUntil[customer] ? 1 - keptByReward : 1)
                                        * Math.exp(threshold == 0 ? 0 : -lockIn * balances[customer]))) {
            gone[customer] = true;
            return;
        }
        double ownPace = pace.applyAsInt(customer, customer % locations);
        double toGo = Math.ceil(Math.max(0, threshold - balances[customer]) / ownPace)
                * (byProportion ? 10.0 / threshold : 1);
        double pull = threshold == 0
                ? 1
                : 1
                        + strength
                                * Math.min(4, Math.pow(rates[customer] / meanRate, pullByRate))
                                * Math.exp(-decay * toGo);
        double rate = rates[customer]
                * calendar
                * pull
                * level(threshold / ownPace)
                * Math.exp(excitement[customer])
                * Math.pow(Math.max(1, visits[customer]), habit)
                * Math.exp(-fadingDaily * (today - joined[customer]))
                / (rewarded[customer] ? 1 + pause : 1);
        if (visits[customer] == 0 || random.nextDouble() < 1 - Math.exp(-rate)) {
            boolean reward = threshold > 0 && balances[customer] >= threshold;
            int place = placeOf(customer);
            int earned = reward || threshold == 0 ? 0 : pace.applyAsInt(customer, place);
            balances[customer] = threshold == 0
                    ? (finishesCards ? balances[customer] : 0)
                    : !reward ? balances[customer] + earned : carryOver ? balances[customer] - threshold : 0;
            rewarded[customer] = reward;
            keptUntil[customer] = reward ? today + 70 : keptUntil[customer];
            held[customer] = reward ? onOffer[customer] : threshold;
            sales.add(new Sale(
                    today,
                    prefix + customer,
                    reward,
                    balances[customer],
                    reward ? 0 : 4.5 * Math.pow(pull, -basketShrink),
                    place,
                    earned));
            gone[customer] = random.nextDouble() < (visits[customer]++ == 0 ? 0.25 : leaveAfterVisit)
                    || (reward && random.nextDouble() < leaveAfterReward);
        }
    }

    public List<Sale> sales() {
        return sales;
    }

    /** The takings from one day up to but not including another. */
    public double takings(int from, int to) {
        return sales.stream()
                .filter(sale -> sale.day() >= from && sale.day() < to)
                .mapToDouble(Sale::amount)
                .sum();
    }

    public String csv(String header, Function<Sale, String> row) {
        return header + "\n"
                + sales.stream().map(row).filter(Objects::nonNull).collect(Collectors.joining("\n", "", "\n"));
    }

    public static String row(Sale sale) {
        return sale.date() + "," + sale.customer() + "," + BigDecimal.valueOf(Math.round(100 * sale.amount()), 2)
                + (sale.reward() ? ",redeem" : ",purchase");
    }

    public String csv() {
        return locations == 1
                ? csv("date,customer_id,amount,event", PlantedShop::row)
                : csv("date,customer_id,amount,event,store", sale -> row(sale) + ",L" + sale.location());
    }

    public double lift(int threshold) {
        return multiplier(1) / multiplier(threshold);
    }

    /** Long-run paid visits a day of a customer who stays; 0 is no program. Leaving with time changes their ratios little. */
    public double value(int threshold) {
        return Arrays.stream(rates)
                .map(rate -> threshold == 0
                        ? 1 - Math.exp(-rate)
                        : threshold
                                / IntStream.rangeClosed(0, threshold)
                                        .mapToDouble(distance ->
                                                1 / (1 - Math.exp(-rate * level(threshold) * multiplier(distance))))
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
