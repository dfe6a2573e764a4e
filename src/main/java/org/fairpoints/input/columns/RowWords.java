package org.fairpoints.input.columns;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.fairpoints.input.table.DateText;
import org.fairpoints.support.Words;

/** Whether a column's first cells say what became of their rows, as statuses, events and flags do. */
record RowWords(ReadOptions options) {
    boolean isKnown(String cell) {
        return isUnderstood(cell) || isStated(cell);
    }

    private static boolean isUnderstood(String cell) {
        Phrase phrase = Phrase.of(cell);
        return phrase.says() != Phrase.Says.NOTHING
                || LoyaltyWords.meaning(phrase, true).isPresent();
    }

    private boolean isStated(String cell) {
        return Stream.of(options.rewardEvents(), options.saleEvents(), options.skipEvents())
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .anyMatch(word -> Words.key(word).equals(Words.key(cell)));
    }

    boolean holdsEvents(SampleColumn column) {
        return column.share(this::isKnown) > 0.5 || (column.name().isRewardFlag() && column.holdsFlags());
    }

    boolean marksRewards(SampleColumn column) {
        return (column.name().isRewardFlag() && column.any(Flags::isYes))
                || column.any(cell -> isStated(cell)
                        || LoyaltyWords.meaning(Phrase.of(cell), false).orElse(null) == RowOutcome.REWARD);
    }

    static boolean undoes(String cell) {
        return Set.of(Phrase.Says.REFUND, Phrase.Says.CANCELLED)
                .contains(Phrase.of(cell).says());
    }

    static boolean isOfSale(SampleColumn status) {
        return status.any(RowWords::undoes)
                && !status.name()
                        .has(
                                Concept.FULFILMENT,
                                Concept.SIDE_MONEY,
                                Concept.OTHER_TIME,
                                Concept.CUSTOMER,
                                Concept.REFUND,
                                Concept.DIRECTION);
    }

    /** Most sales go through, so most rows of a status have one word. */
    static boolean hasUsualValue(SampleColumn column) {
        return column.any(value -> column.share(value::equals) > 0.7 && !undoes(value));
    }

    /** Money in and money out, as a bank or a wallet lists them. */
    static boolean isDirection(SampleColumn column) {
        return column.any(cell -> Phrase.of(cell).has(Cue.OUTGOING))
                && column.share(cell -> Phrase.of(cell).isDirection()) > 0.95;
    }

    /** A flag or a date. "Refunded" may also be an amount, and one that is refunded in part leaves the sale standing. */
    static boolean marksUndoneRows(SampleColumn column) {
        return column.holdsFlags()
                || (!column.name().has(Concept.TEST)
                        && column.share(cell -> Flags.isNo(cell) || DateText.parse(cell) != null) > 0.9)
                || (!column.isFilled() && column.name().has(Concept.CANCELLED));
    }
}
