package org.fairpoints.input.rows;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.model.Scheme;
import org.fairpoints.support.Call;

/** In a list of redemptions that stands beside the sales, every row is a reward, unless the sales show it too. */
final class ListedRedemptions {
    private ListedRedemptions() {}

    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        LogRows.Draft draft = rows.draft();
        for (LogRows.Part list :
                rows.parts().stream().filter(LogRows.Part::listsRedemptions).toList()) {
            Set<Long> inSales = rows.where(row -> rows.isVisit(row)
                            && rows.spent(row) > 0
                            && !rows.partOf(row).listsRedemptions())
                    .mapToObj(rows::customerDay)
                    .collect(Collectors.toSet());
            int[] listed = IntStream.range(
                            list.firstRow(), list.firstRow() + list.summary().rows())
                    .filter(rows::isVisit)
                    .toArray();
            // Money beside it is the reward's value if it takes few values, and else the bill, which the sales have.
            Map<Role, String> columns = list.summary().columns();
            boolean isValue = columns.containsKey(Role.AMOUNT)
                    && !columns.containsKey(Role.DISCOUNT)
                    && Arrays.stream(listed)
                                    .mapToDouble(rows::amount)
                                    .distinct()
                                    .count()
                            <= Scheme.MOST_RUNGS;
            for (int row : listed) {
                draft.outcome(row, inSales.contains(rows.customerDay(row)) ? RowOutcome.DUPLICATE : RowOutcome.REWARD);
                draft.mark(row, LogRows.Mark.NAMED_REWARD, true);
                if (rows.earned(row) > 0) {
                    draft.points(row, 0, rows.earned(row));
                }
                if (isValue) {
                    draft.set(row, LogRows.Measure.DISCOUNT, Math.abs(rows.amount(row)));
                }
                draft.amount(row, Double.NaN);
            }
        }
        return draft.rows();
    }
}
