package org.fairpoints.input.rows;

import java.time.LocalDate;
import java.util.List;
import org.fairpoints.support.Doc;
import org.jspecify.annotations.Nullable;

/** What a user may say about which rows are sales. */
public record RowOptions(
        @Doc("The last day of real sales. Later rows are bookings, and are left out. Default: detected.") @Nullable
        LocalDate lastDate,

        @Doc("Walk-in or staff ids to leave out, or none to keep every id. Default: detected.") @Nullable
        List<String> walkIn,

        @Doc("Words in a ledger for points that no purchase earned, such as those for a review. Default: detected.")
        @Nullable
        List<String> bonusEvents,

        @Doc("Rules that are not to judge the rows, where one has misjudged them.") @Nullable
        List<RowRule> skipRules) {
    public static final RowOptions DETECTED = new RowOptions(null, null, null, null);
}
