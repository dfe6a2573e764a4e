package org.fairpoints.program.rules;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Program;
import org.jspecify.annotations.Nullable;

/** Which program each customer was on in each period: the shop's, a trial's, or that of a card which they were finishing. */
public final class Timeline {
    /** A stay on a card that is no longer on offer, from one period up to but not including another. */
    record Finishing(
            Program card, int from, int until, @Nullable Finishing earlier) {}

    private final Program[] shop;
    private final Offers offers;

    /** The periods in which the shop changed its program, and those among them in which it did not wait for cards in hand. */
    private final BitSet changes = new BitSet();

    private final BitSet abruptChanges = new BitSet();

    /** By customer, the latest stay. It is empty where no card can outlast its offer. */
    private final @Nullable Finishing[] finishing;

    private @Nullable List<Trial> trials;

    public Timeline(Schedule schedule, Visits visits, Offers offers) {
        this.shop = schedule.byPeriod(visits);
        this.offers = offers;
        for (Schedule.Change change : schedule.changes()) {
            int period = visits.periodOf(change.from());
            if (period > 0 && period < shop.length && !shop[period].equals(shop[period - 1])) {
                changes.set(period);
                abruptChanges.set(period, !change.withNextCard());
            }
        }
        this.finishing = new Finishing[offers.isEmpty() && changes.equals(abruptChanges) ? 0 : visits.customers()];
    }

    public int periods() {
        return shop.length;
    }

    public Offers offers() {
        return offers;
    }

    /** The latest first. They are worked out when first asked for, since a search replays many timelines and asks only of the last. */
    public List<Trial> trials() {
        if (trials == null) {
            trials = Trial.all(offers, period -> shop[Math.min(period, shop.length - 1)]);
        }
        return trials;
    }

    /** The latest. */
    public Optional<Trial> trial() {
        return trials().stream().findFirst();
    }

    /** The periods in which everybody's program changed at once, so that there is nobody to compare them with. */
    public int[] shopWideChanges() {
        IntStream tried = trials().stream()
                .filter(trial -> !trial.hasControl())
                .flatMapToInt(trial -> Arrays.stream(trial.edges()))
                .filter(period -> period > 0 && period < periods());
        return IntStream.concat(changes.stream(), tried).distinct().sorted().toArray();
    }

    /** The program of those without an offer. */
    public Program ofShop(int period) {
        return shop[period];
    }

    /** The program on which this customer would start a card. */
    Program onOffer(int customer, int period) {
        Offers.Given given = offers.givenAt(customer, period);
        return given == null ? shop[period] : given.terms().card();
    }

    /** It holds only once the customer has been followed by a {@link CardHolder}. */
    public Program at(int customer, int period) {
        if (finishing.length == 0) {
            return shop[period];
        }
        for (Finishing stay = finishing[customer]; stay != null; stay = stay.earlier) {
            if (period >= stay.from && period < stay.until) {
                return stay.card;
            }
        }
        return onOffer(customer, period);
    }

    /** The program that their card stands for, which is a shorter one while they earn faster. */
    public Program standsFor(int customer, int period) {
        Program held = at(customer, period);
        Offers.Given given = offers.isFaster(period) ? offers.givenAt(customer, period) : null;
        return given != null && given.terms().card().equals(held) ? given.standsFor() : held;
    }

    /** The next period in which the shop's program changes, or one of this customer's offers starts or ends; past the log if there is none. */
    public int nextChange(int customer, int period) {
        int next = changes.nextSetBit(period + 1);
        return Math.min(next < 0 ? Integer.MAX_VALUE : next, offers.nextEdge(customer, period));
    }

    /** Whether the shop withdrew this card in this period, without letting anybody finish it. */
    boolean withdraws(Program card, int period) {
        return abruptChanges.get(period) && card.equals(shop[period - 1]);
    }

    void noteFinishing(int customer, Program card, int from, int until) {
        if (finishing.length > 0) {
            finishing[customer] = new Finishing(card, from, until, finishing[customer]);
        }
    }

    /** Every card that anybody had or that their pace stood for, from the shortest up. */
    public List<Program> cards() {
        return Stream.concat(
                        Arrays.stream(shop),
                        offers.terms().stream().flatMap(terms -> Stream.of(terms.card(), terms.standsFor())))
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
