package org.fairpoints.input.rows;

import java.util.Arrays;
import java.util.BitSet;
import org.fairpoints.input.columns.LoyaltyWords;
import org.fairpoints.input.columns.Role;
import org.fairpoints.support.Call;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** A gift card is money paid in, and counts when it is spent. Whoever buys one has still come to the shop. */
final class GiftCards {
    private GiftCards() {}

    static void mark(FileRows file) {
        BitSet sold = file.columns.rowsThat(LoyaltyWords.GIFT_CARD::isIn, Role.ITEM);
        sold.or(file.columns.rowsThat(LoyaltyWords::sellsGiftCard, Role.EVENT));
        // As the kind of a row, a gift card may also be how it was paid for. That earns points, and selling one does
        // not.
        file.columns.rowsThat(LoyaltyWords.GIFT_CARD::isIn, Role.EVENT).stream()
                .filter(row -> file.log.hasPoints() && !(file.log.earned(file.entry(row)) > 0))
                .forEach(sold::set);
        file.mark(sold, LogRows.Mark.GIFT_CARD);
    }

    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        int[] sold = rows.marked(LogRows.Mark.GIFT_CARD)
                .filter(row -> rows.isPaid(row) && rows.isVisit(row))
                .toArray();
        // In a shop that mostly sells them, they are its goods.
        if (sold.length == 0 || 2 * sold.length >= rows.size()) {
            return rows;
        }
        LogRows.Draft draft = rows.draft();
        Arrays.stream(sold).forEach(draft::dropAmount);
        call.warn(
                Warning.Code.FILE_READING,
                rows.place(sold[0]) + ": a gift card is no part of a visit's spend. "
                        + Words.count(sold.length, "such row") + " counted as visits, without their amounts.");
        return draft.rows();
    }
}
