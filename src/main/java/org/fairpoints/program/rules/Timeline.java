package org.fairpoints.program.rules;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.model.Program;
import org.jspecify.annotations.Nullable;

/** Which program each customer was on in each period: the shop's, or a trial's. */
public final class Timeline {
    private final Program[] shop;
    private final Offers offers;
    private @Nullable Trial trial;

    /** For each offer, the first period in which it no longer holds. A card in hand is honoured past the offer's end. */
    private final int[] honouredUntil;

    public Timeline(Program[] shop, Offers offers) {
        this.shop = shop;
        this.offers = offers;

        this.honouredUntil =
                offers.all().stream().mapToInt(Offers.Span::endPeriod).toArray();
    }

    public int periods() {
        return shop.length;
    }

    public Offers offers() {
        return offers;
    }

    /** Worked out when first asked for, since a search replays many timelines and asks only of the last. */
    public Optional<Trial> trial() {
        if (trial == null) {
            trial = Trial.latest(offers, period -> shop[period]).orElse(null);
        }
        return Optional.ofNullable(trial);
    }

    /** The periods in which everybody's program changed at once, so that there is nobody to compare them with. */
    public int[] shopWideChanges() {
        IntStream scheduled = IntStream.range(1, shop.length).filter(period -> !shop[period].equals(shop[period - 1]));
        IntStream tried = trial().filter(latest -> !latest.hasControl()).stream()
                .mapToInt(Trial::firstPeriod)
                .filter(period -> period > 0);
        return IntStream.concat(scheduled, tried).distinct().sorted().toArray();
    }

    /** The program of those without an offer. */
    public Program ofShop(int period) {
        return shop[period];
    }

    public Program at(int customer, int period) {
        for (int index = offers.firstOf(customer + 1) - 1; index >= offers.firstOf(customer); index--) {
            Offers.Span span = offers.all().get(index);
            if (period >= span.firstPeriod()) {
                Program offered = span.offer().program();
                boolean honoured =
                        period < honouredUntil[index] && offered.hasCard() && !offered.isLongerThan(shop[period]);
                return span.holds(period) || honoured ? offered : shop[period];
            }
        }
        return shop[period];
    }

    /** The next period in which one of this customer's offers starts or ends; past the log if there is none. */
    public int nextOfferChange(int customer, int period) {
        int next = Integer.MAX_VALUE;
        for (int index = offers.firstOf(customer); index < offers.firstOf(customer + 1); index++) {
            Offers.Span span = offers.all().get(index);
            int change = period < span.firstPeriod()
                    ? span.firstPeriod()
                    : period < span.endPeriod() ? span.endPeriod() : honouredUntil[index];
            next = change > period ? Math.min(next, change) : next;
        }
        return next;
    }

    /** Notes a visit, in order of time, so that a card begun under an offer stays on it until its reward. */
    public void noteVisit(int customer, int period, boolean reward, double balance) {
        for (int index = offers.firstOf(customer); index < offers.firstOf(customer + 1); index++) {
            int end = offers.all().get(index).endPeriod();
            if (period < end) {
                honouredUntil[index] = balance == 0 ? end : Integer.MAX_VALUE;
            } else if (reward && period < honouredUntil[index]) {
                honouredUntil[index] = period + 1;
            }
        }
    }

    /** Every card that anybody had, from the shortest up. */
    public List<Program> cards() {
        return Stream.concat(
                        Arrays.stream(shop),
                        offers.all().stream().map(span -> span.offer().program()))
                .filter(Program::hasCard)
                .distinct()
                .sorted(Comparator.comparingInt(Program::threshold))
                .toList();
    }

    /** 0 if nobody ever had a card. */
    public int highestThreshold() {
        return cards().stream().mapToInt(Program::threshold).max().orElse(0);
    }
}
