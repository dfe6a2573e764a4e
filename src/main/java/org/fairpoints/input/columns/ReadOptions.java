package org.fairpoints.input.columns;

import java.util.List;
import org.fairpoints.input.table.DateOrder;
import org.fairpoints.input.table.Source;
import org.fairpoints.model.Period;
import org.fairpoints.support.Doc;
import org.jspecify.annotations.Nullable;

/** What a user may say about a log's columns and their words. The options of row rules are in RowOptions. */
public record ReadOptions(
        ColumnOptions columns,

        @Doc("The column that sorts customers into segments, in the log or in the segments file.") @Nullable
        String segmentColumn,

        @Doc("A second table that gives each customer's segment.") @Nullable
        Source segments,

        @Doc("The order of day, month and year, where the dates leave it open.") @Nullable
        DateOrder dateOrder,

        @Doc(
                "The shop's time zone, such as Australia/Sydney. Default: its day turns in the hours when nothing is sold.")
        @Nullable
        String timeZone,

        @Doc("The step of time in which a customer counts once. Default: day.") @Nullable
        Period period,

        @Doc("Words in the event column that mean a reward, beyond the usual ones.") @Nullable
        List<String> rewardEvents,

        @Doc("Words in the event or status column that mean a sale.") @Nullable
        List<String> saleEvents,

        @Doc("Words in the event or status column whose rows are no sale, and are left out.") @Nullable
        List<String> skipEvents,

        @Doc(
                "Read only the rows that pass, as in store=Harbour,type!=Top-up. Several values of one column are alternatives.")
        @Nullable
        List<String> where) {
    public static final ReadOptions DETECTED =
            new ReadOptions(ColumnOptions.DETECTED, null, null, null, null, null, null, null, null, null);

    public ReadOptions withDefaultSegmentColumn(String name) {
        return segmentColumn != null || segments != null
                ? this
                : new ReadOptions(
                        columns, name, null, dateOrder, timeZone, period, rewardEvents, saleEvents, skipEvents, where);
    }

    @Nullable
    String column(Role role) {
        return switch (role) {
            case CUSTOMER -> columns.customerColumn();
            case DATE -> columns.dateColumn();
            case AMOUNT -> columns.amountColumn();
            case EVENT -> columns.eventColumn();
            case POINTS -> columns.pointsColumn();
            case POINTS_SPENT -> columns.pointsSpentColumn();
            case BALANCE -> columns.balanceColumn();
            case DISCOUNT -> columns.discountColumn();
            case SEGMENT -> segments == null ? segmentColumn : null;
            case STATUS -> columns.statusColumn();
            case LOCATION -> columns.locationColumn();
            case EMAIL -> columns.emailColumn();
            case UNIT_PRICE -> columns.unitPriceColumn();
            case QUANTITY -> columns.quantityColumn();
            case ORDER -> columns.orderColumn();
            case ID_SCOPE -> columns.idScopeColumn();
            default -> null;
        };
    }
}
