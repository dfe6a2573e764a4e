package org.fairpoints.program.rules;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.input.visits.VisitLog;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Program;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.jspecify.annotations.Nullable;

/** The offers made to a log's customers, each customer's in order of time. */
public final class Offers {
    public static final Offers NONE = new Offers("", List.of(), List.of(), 0, new float[0]);

    /**
     * An offer as placed in a log, for one of the customers whom it concerns.
     *
     * @param firstPeriod counted from the log's first
     * @param endPeriod the first period after it, which may lie past the log's end
     * @param given what the till gave. It is what was offered, unless the log shows otherwise.
     */
    public record Span(Offer offer, int customer, int firstPeriod, int endPeriod, long line, Terms given) {
        private static final long UNLISTED = -1;

        /** The same days and terms, for a customer who is not in the file. */
        public Span unlisted(int other) {
            return new Span(offer, other, firstPeriod, endPeriod, UNLISTED, given);
        }

        private Span withGiven(Terms terms) {
            return new Span(offer, customer, firstPeriod, endPeriod, line, terms);
        }

        boolean isListed() {
            return line != UNLISTED;
        }

        public boolean holds(int period) {
            return period >= firstPeriod && period < endPeriod;
        }
    }

    /** A span's terms, with the program that they stand for. */
    public record Given(Terms terms, Program standsFor) {}

    private final String fileName;
    private final List<OfferPlacement.Listed> rows;
    private final List<Span> spans;

    /** Customer c has the spans from {@code start[c]} up to {@code start[c + 1]}. */
    private final int[] start;

    /** Each span's first period and its end. They are searched for every wait, and the spans lie far apart in memory. */
    private final int[] edges;

    /** By span, what was given, with each different value held once. */
    private final Given[] given;

    private final float[] multipliers;
    private final BitSet fasterPeriods = new BitSet();
    private final int firstPeriod;
    private final List<Terms> terms;

    /** {@code multipliers} has one for each visit, or none if nobody earns faster. */
    Offers(String fileName, List<OfferPlacement.Listed> rows, List<Span> unsorted, int customers, float[] multipliers) {
        this.fileName = fileName;
        this.rows = rows;
        this.multipliers = multipliers;
        this.spans = unsorted.stream()
                .sorted(Comparator.comparingInt(Span::customer)
                        .thenComparing(span -> span.offer().from()))
                .toList();
        this.start = new int[customers + 1];
        this.edges = new int[2 * spans.size()];
        this.given = new Given[spans.size()];
        Map<Terms, Given> distinct = new HashMap<>();
        for (int index = 0; index < spans.size(); index++) {
            Span span = spans.get(index);
            edges[2 * index] = span.firstPeriod;
            edges[2 * index + 1] = span.endPeriod;
            given[index] = distinct.computeIfAbsent(span.given, own -> new Given(own, own.standsFor()));
            start[span.customer() + 1]++;
            if (span.offer().terms().isFaster()) {
                fasterPeriods.set(span.firstPeriod(), span.endPeriod());
            }
        }
        Arrays.parallelPrefix(start, Integer::sum);
        this.firstPeriod = spans.stream().mapToInt(Span::firstPeriod).min().orElse(Integer.MAX_VALUE);
        this.terms = rows.stream().map(row -> row.offer().terms()).distinct().toList();
    }

    /** These offers, had the till given other terms in some spans, listed or not. */
    public Offers deliveredAs(Map<Span, Terms> others, Visits visits) {
        float[] byVisit = multipliers.clone();
        others.forEach((span, given) -> {
            if (byVisit.length > 0) {
                visits.between(span.customer, span.firstPeriod, span.endPeriod)
                        .forEach(visit -> byVisit[visit] = (float) given.multiplier());
            }
        });
        List<Span> delivered = Stream.concat(
                        spans.stream(), others.keySet().stream().filter(span -> !span.isListed()))
                .map(span -> span.withGiven(others.getOrDefault(span, span.given)))
                .toList();
        return new Offers(fileName, rows, delivered, start.length - 1, byVisit);
    }

    /** As the file lists them. */
    public List<Offer> rows() {
        return rows.stream().map(OfferPlacement.Listed::offer).toList();
    }

    /** These offers, had all that starts on one day or ends on its eve done so on another. */
    public Offers moved(LocalDate day, LocalDate other, VisitLog log, Limits limits) {
        return new OfferPlacement(fileName, log, limits)
                .offers(rows.stream()
                        .map(row -> new OfferPlacement.Listed(row.offer().moved(day, other), row.unit(), row.line()))
                        .toList());
    }

    /** How many times the usual points a visit earns. Where locations were drawn, that goes by where it was made. */
    public double multiplier(int visit) {
        return multipliers.length == 0 ? 1 : multipliers[visit];
    }

    /** Whether any visit from one up to but not including another earned faster. */
    public boolean anyFaster(int from, int to) {
        return multipliers.length > 0 && IntStream.range(from, to).anyMatch(visit -> multipliers[visit] != 1);
    }

    /** Whether anybody was to earn faster in this period. */
    public boolean isFaster(int period) {
        return fasterPeriods.get(period);
    }

    public boolean isEmpty() {
        return spans.isEmpty();
    }

    public List<Span> all() {
        return spans;
    }

    /** The index in {@link #all} of this customer's first span, or of the next customer's if they have none. */
    public int firstOf(int customer) {
        return start[Math.min(customer, start.length - 1)];
    }

    /** The first period with any offer; past every log's end if there is none. */
    public int firstPeriod() {
        return firstPeriod;
    }

    /** Each that the file lists, once. */
    List<Terms> terms() {
        return terms;
    }

    /** The span of this customer's that holds the period. */
    public Optional<Span> at(int customer, int period) {
        int index = indexAt(customer, period);
        return index < 0 ? Optional.empty() : Optional.of(spans.get(index));
    }

    /** Null outside their spans. */
    public @Nullable Given givenAt(int customer, int period) {
        int index = indexAt(customer, period);
        return index < 0 ? null : given[index];
    }

    private int indexAt(int customer, int period) {
        for (int index = firstOf(customer); index < firstOf(customer + 1) && edges[2 * index] <= period; index++) {
            if (period < edges[2 * index + 1]) {
                return index;
            }
        }
        return -1;
    }

    /** Whether this is the first period after one of the customer's spans. */
    boolean endsAt(int customer, int period) {
        int index = indexAt(customer, period - 1);
        return index >= 0 && edges[2 * index + 1] == period;
    }

    /** The next period in which one of this customer's spans starts or ends; past the log if there is none. */
    int nextEdge(int customer, int period) {
        int next = Integer.MAX_VALUE;
        for (int at = 2 * firstOf(customer); at < 2 * firstOf(customer + 1); at++) {
            next = edges[at] > period ? Math.min(next, edges[at]) : next;
        }
        return next;
    }

    public void requireWithin(int highest) {
        for (Span span : spans) {
            if (span.offer().terms().card().threshold() > highest) {
                throw InputException.bad(
                        place(span, "threshold"),
                        span.offer().threshold(),
                        "is not a threshold",
                        "Give a whole number from 1 to " + highest + ", or none for no card.");
            }
        }
    }

    public String place(Span span, String column) {
        return fileName + ", line " + span.line() + ", column " + column;
    }
}
