package org.fairpoints.columns;

import java.util.List;
import org.fairpoints.model.Period;
import org.fairpoints.support.Doc;
import org.fairpoints.table.DateOrder;
import org.fairpoints.table.Source;
import org.jspecify.annotations.Nullable;

/** What a user may say about a log's columns. A column is a name, a number from 1, or "none" to go without it. */
public record ReadOptions(
        @Doc("The column that tells customers apart: a name, or a number from 1.") @Nullable
        String customerColumn,

        @Doc("The column with the date of the sale.") @Nullable
        String dateColumn,

        @Doc("The column with the money spent, or none.") @Nullable
        String amountColumn,

        @Doc("The column that marks purchases, rewards and refunds, or none.") @Nullable
        String eventColumn,

        @Doc("The column with the points earned (and, if negative, spent), or none.") @Nullable
        String pointsColumn,

        @Doc("The column with the card's balance, or none.") @Nullable
        String balanceColumn,

        @Doc("The column that sorts customers into segments, in the log or in the segments file.") @Nullable
        String segmentColumn,

        @Doc("A second table that gives each customer's segment.") @Nullable
        Source segments,

        @Doc("The order of day, month and year, where the dates leave it open.") @Nullable
        DateOrder dateOrder,

        @Doc("The step of time in which a customer counts once. Default: day.") @Nullable
        Period period,

        @Doc("Words in the event column that mean a reward, beyond the usual ones.") @Nullable
        List<String> rewardEvents,

        @Doc("Walk-in or staff ids to leave out, or none to keep every id. Default: detected.") @Nullable
        List<String> walkIn) {

    public static final ReadOptions DETECTED =
            new ReadOptions(null, null, null, null, null, null, null, null, null, null, null, null);

    public ReadOptions withDefaultSegmentColumn(String name) {
        return segmentColumn != null || segments != null
                ? this
                : new ReadOptions(
                        customerColumn,
                        dateColumn,
                        amountColumn,
                        eventColumn,
                        pointsColumn,
                        balanceColumn,
                        name,
                        null,
                        dateOrder,
                        period,
                        rewardEvents,
                        walkIn);
    }

    @Nullable
    String column(Role role) {
        return switch (role) {
            case CUSTOMER -> customerColumn;
            case DATE -> dateColumn;
            case AMOUNT -> amountColumn;
            case EVENT -> eventColumn;
            case POINTS -> pointsColumn;
            case BALANCE -> balanceColumn;
            case SEGMENT -> segments == null ? segmentColumn : null;
            case UNIT_PRICE, QUANTITY, POINTS_SPENT, STATUS, CANCELLED_AT, ORDER -> null;
        };
    }
}
