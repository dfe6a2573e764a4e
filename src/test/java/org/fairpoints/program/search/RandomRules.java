package org.fairpoints.program.search;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.PlantedProgram;
import org.fairpoints.PlantedShop;

/** A synthetic shop under rules drawn at random, its log in a layout drawn at random, and what a reading of that log got wrong. */
final class RandomRules {
    /** The first three count no points, so that only the rewards show the rules. */
    enum Layout {
        EVENTS,
        DISCOUNTS,
        AMONG_PROMOTIONS,
        LEDGER,
        LEDGER_WITH_EXPIRY,
        NETTED
    }

    final Layout layout;
    final PlantedProgram shop;
    private final Random random;
    private final boolean points;
    private final boolean statesThreshold;
    private final Set<DayOfWeek> weekdays = EnumSet.noneOf(DayOfWeek.class);
    private final Set<LocalDate> dates = new TreeSet<>();

    RandomRules(long seed) {
        this.random = new Random(seed * 0x9E3779B97F4A7C15L);
        this.layout = Layout.values()[random.nextInt(Layout.values().length)];
        this.points = chance(0.35);
        this.statesThreshold = chance(0.4) || (points && !countsPoints());
        this.shop = new PlantedProgram(seed, this::draw);
        shop.trade(shop.logFrom + 250 + random.nextInt(300));
    }

    private boolean chance(double chance) {
        return random.nextDouble() < chance;
    }

    private boolean countsPoints() {
        return layout.compareTo(Layout.LEDGER) >= 0;
    }

    private void draw(PlantedProgram rules) {
        rules.newcomersDaily = 0.7 + 2 * random.nextDouble();
        rules.threshold = 4 + random.nextInt(12);
        if (points) {
            rules.perVisit = 0;
            rules.perSpend = List.of(1, 2, 5, 10).get(random.nextInt(4));
            rules.threshold *= (int) (10 * rules.perSpend);
        }
        rules.redemption = List.of("own", "own", "purchase", "last").get(random.nextInt(4));
        if (layout == Layout.NETTED && rules.redemption.equals("own")) {
            rules.redemption = "purchase";
        }
        rules.carryOver = countsPoints() || chance(0.7);
        if (chance(0.35)) {
            IntStream.rangeClosed(0, random.nextInt(3))
                    .forEach(day -> weekdays.add(DayOfWeek.of(1 + random.nextInt(7))));
        }
        rules.logFrom = chance(0.4) ? 100 + random.nextInt(200) : 0;
        if (chance(0.1)) {
            LocalDate first = PlantedShop.FIRST_DATE.plusDays(rules.logFrom + 100 + random.nextInt(80));
            first.datesUntil(first.plusDays(7 + random.nextInt(8))).forEach(dates::add);
        }
        rules.bonusDays = date -> weekdays.contains(date.getDayOfWeek()) || dates.contains(date);
        rules.bonusMultiplier = chance(0.7) ? 2 : 3;
        if (!points && chance(0.2)) {
            rules.buysAgain = 0.1 + 0.3 * random.nextDouble();
            rules.carryOver = true;
        }
        rules.welcome = chance(0.25) ? (1 + random.nextInt(2)) * (points ? (int) (10 * rules.perSpend) : 1) : 0;
        if (chance(0.35)) {
            rules.idleExpiry = chance(0.7) ? 25 + random.nextInt(70) : 0;
            rules.ageExpiry = rules.idleExpiry == 0 ? 80 + random.nextInt(100) : 0;
        }
        rules.unredeemed = chance(0.15) ? 0.1 + 0.2 * random.nextDouble() : 0;
        rules.putsOff = rules.unredeemed == 0 && chance(0.15) ? 0.3 : 0;
    }

    String log() {
        Function<PlantedProgram.Visit, String> paid = visit -> PlantedProgram.money(shop.paid(visit));
        return switch (layout) {
            case EVENTS ->
                shop.csv(
                        "amount,event",
                        visit -> List.of(paid.apply(visit) + (visit.reward() ? ",reward" : ",purchase")),
                        null);
            case DISCOUNTS ->
                shop.csv("amount,discount", visit -> List.of(paid.apply(visit) + (visit.reward() ? ",4" : ",0")), null);
            case AMONG_PROMOTIONS ->
                shop.csv(
                        "amount,discount",
                        visit -> {
                            int off = visit.reward() ? 4 : chance(0.1) ? 1 + random.nextInt(4) : 0;
                            return List.of(PlantedProgram.money(visit.basket() - off) + "," + off);
                        },
                        null);
            case LEDGER -> shop.ledger().replaceAll("(?m)^.*,expired,.*\n", "");
            case LEDGER_WITH_EXPIRY -> shop.ledger();
            case NETTED ->
                shop.csv(
                        "amount,points_change",
                        visit -> List.of(PlantedProgram.money(visit.basket()) + "," + (visit.earned() - visit.spent())),
                        null);
        };
    }

    String options() {
        return statesThreshold ? "{'threshold': " + shop.threshold + "}" : "{}";
    }

    /** The names of the rules that a result has otherwise than they were drawn. */
    List<String> wrongIn(JsonNode program) {
        JsonNode rules = program.path("rules");
        int expiry = shop.idleExpiry + shop.ageExpiry;
        Set<String> bonusDays = new HashSet<>();
        rules.path("bonusDays").forEach(entry -> bonusDays.addAll(daysIn(entry.asText())));
        Set<String> drawnDays = Stream.concat(
                        weekdays.stream(), dates.stream().filter(date -> !weekdays.contains(date.getDayOfWeek())))
                .map(day -> day.toString().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        bonusDays.removeIf(day ->
                day.startsWith("2") && weekdays.contains(LocalDate.parse(day).getDayOfWeek()));
        Map<String, Boolean> right = new TreeMap<>(Map.of(
                "threshold",
                program.path("threshold").asInt() == shop.threshold,
                "redemption",
                rules.path("redemption").asText().contains(shop.redemption),
                "pointsPerSpend",
                rules.path("pointsPerSpend").asDouble() == shop.perSpend,
                "earnedPer",
                countsPoints() || rules.path("earnedPer").asText().equals(shop.buysAgain > 0 ? "purchase" : "visit"),
                "bonusDays",
                bonusDays.equals(drawnDays)
                        && (drawnDays.isEmpty() || rules.path("bonusMultiplier").asInt() == shop.bonusMultiplier),
                "welcomeBonus",
                rules.path("welcomeBonus").asInt() == shop.welcome,
                // No log shows more of a period than which waits outlasted it.
                "expiryDays",
                Math.abs(rules.path("expiryDays").asInt() - expiry) <= 0.15 * expiry
                        && (expiry == 0
                                || rules.path("expiryFrom")
                                        .asText()
                                        .equals(shop.ageExpiry > 0 ? "earning" : "last-visit")),
                "unredeemed",
                Math.abs(rules.path("unredeemed").asDouble() - shop.unredeemed) <= 0.07,
                "carryOver",
                !program.at("/sources/carryOver").asText().equals("inferred")
                        || rules.path("carryOver").asBoolean() == shop.carryOver));
        right.values().removeIf(isRight -> isRight);
        return List.copyOf(right.keySet());
    }

    private static List<String> daysIn(String entry) {
        String[] ends = entry.split("\\.\\.", -1);
        return ends.length == 1
                ? List.of(entry)
                : LocalDate.parse(ends[0])
                        .datesUntil(LocalDate.parse(ends[1]).plusDays(1))
                        .map(LocalDate::toString)
                        .toList();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s %s: %d at %s a unit, %s, carry %s, %dx on %s%s, again %.2f, welcome %d, expiry %d/%d, lost %.2f, put off %.1f, from %d",
                layout,
                options(),
                shop.threshold,
                shop.perSpend,
                shop.redemption,
                shop.carryOver,
                shop.bonusMultiplier,
                weekdays,
                dates.isEmpty() ? "" : " " + Collections.min(dates) + ".." + Collections.max(dates),
                shop.buysAgain,
                shop.welcome,
                shop.idleExpiry,
                shop.ageExpiry,
                shop.unredeemed,
                shop.putsOff,
                shop.logFrom);
    }
}
