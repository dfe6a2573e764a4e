package org.fairpoints.program.rules;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fairpoints.support.InputException;

/** The offers made to a log's customers, each customer's in order of time. */
public final class Offers {
    public static final Offers NONE = new Offers("", List.of(), 0);

    /**
     * An offer as placed in a log.
     *
     * @param firstPeriod counted from the log's first
     * @param endPeriod the first period after it, which may lie past the log's end
     */
    public record Span(Offer offer, int customer, int firstPeriod, int endPeriod, long line) {
        public boolean holds(int period) {
            return period >= firstPeriod && period < endPeriod;
        }
    }

    private final String fileName;
    private final List<Span> spans;

    /** Customer c has the spans from {@code start[c]} up to {@code start[c + 1]}. */
    private final int[] start;

    public Offers(String fileName, List<Span> unsorted, int customers) {
        this.fileName = fileName;
        this.spans = unsorted.stream()
                .sorted(Comparator.comparingInt(Span::customer)
                        .thenComparing(span -> span.offer().from()))
                .toList();
        this.start = new int[customers + 1];
        spans.forEach(span -> start[span.customer() + 1]++);
        Arrays.parallelPrefix(start, Integer::sum);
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
        return spans.stream().mapToInt(Span::firstPeriod).min().orElse(Integer.MAX_VALUE);
    }

    /** The span of this customer's that holds the period. */
    public Optional<Span> at(int customer, int period) {
        for (int index = firstOf(customer); index < firstOf(customer + 1); index++) {
            if (spans.get(index).holds(period)) {
                return Optional.of(spans.get(index));
            }
        }
        return Optional.empty();
    }

    public void requireWithin(int highest) {
        for (Span span : spans) {
            if (span.offer().program().threshold() > highest) {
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
