package org.fairpoints.program.ledger;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Full cards that got no reward for several more visits. A few are ordinary. Many mean that rewards are missing from the
 * log, and many in just one stretch that the card was launched, changed or ended then.
 */
final class UnredeemedCards {
    /** A card has lapsed once it holds this many stamps too many. */
    static final int STAMPS_OVER = 3;

    private static final int STRETCHES = 12;
    private static final int FEWEST_CARDS = 20;

    /** Periods of a log in which most full cards lapsed. */
    record Stretch(int from, int to) {}

    /** Each full card's period times two, plus one if it lapsed. */
    private final int[] cards;

    UnredeemedCards(IntStream packedCards) {
        this.cards = packedCards.sorted().toArray();
    }

    double share() {
        return cards.length < FEWEST_CARDS ? 0 : share(0, cards.length);
    }

    private double share(int from, int to) {
        return Arrays.stream(cards, from, to).map(card -> card % 2).average().orElse(0);
    }

    /** A stretch in which about two cards in three go unredeemed, provided that at some other time a fifth or fewer do. */
    Optional<Stretch> stretch() {
        int count = Math.min(STRETCHES, cards.length / FEWEST_CARDS);
        IntUnaryOperator start = part -> (int) ((long) part * cards.length / count);
        IntToDoubleFunction lapsed = part -> share(start.applyAsInt(part), start.applyAsInt(part + 1));
        int[] lapsing = IntStream.range(0, count)
                .filter(part -> lapsed.applyAsDouble(part) >= 0.65)
                .toArray();
        if (lapsing.length == 0 || IntStream.range(0, count).allMatch(part -> lapsed.applyAsDouble(part) > 0.2)) {
            return Optional.empty();
        }
        return Optional.of(new Stretch(
                cards[start.applyAsInt(lapsing[0])] / 2,
                cards[start.applyAsInt(lapsing[lapsing.length - 1] + 1) - 1] / 2));
    }
}
