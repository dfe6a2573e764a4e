package org.fairpoints.model;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a shop offers: a card with a threshold, or nothing. Results show it as its threshold, or as null. */
public record Program(int threshold) {
    public static final Program NONE = new Program(0);

    public static Program ofNullable(@Nullable Integer threshold) {
        return threshold == null ? NONE : new Program(threshold);
    }

    /** No program, and then every card up to this threshold. */
    public static List<Program> upTo(int maxThreshold) {
        return IntStream.rangeClosed(0, maxThreshold).mapToObj(Program::new).toList();
    }

    public boolean hasCard() {
        return threshold > 0;
    }

    /** Whether both are cards, and this one takes more stamps. */
    public boolean isLongerThan(Program other) {
        return other.hasCard() && threshold > other.threshold;
    }

    public CardRules rules() {
        return new CardRules(threshold);
    }

    public @Nullable Integer orNull() {
        return hasCard() ? threshold : null;
    }

    public String describe() {
        return hasCard() ? threshold + (threshold == 1 ? " stamp" : " stamps") : "no program";
    }
}
