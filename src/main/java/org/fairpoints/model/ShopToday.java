package org.fairpoints.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.fairpoints.support.Doc;
import org.fairpoints.support.Require;
import org.jspecify.annotations.Nullable;

/**
 * What a scenario says of its shop, beyond the types. Each part may be left out.
 *
 * @param threshold today's card; null for no program
 * @param fitted whether the types were fitted to a log, and so are less sure than they look
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ShopToday(
        @Doc("Today's card, or none. Default: none.") @Nullable
        Integer threshold,

        @Doc("How many customers there are. Default: the sum of the types' head counts, else 1,000.") @Nullable
        Double customers,

        @Doc("A code or a sign to show with sums of money, such as EUR or $.") @Nullable
        String currency,

        @Doc(
                "Whether the types were fitted to a log. No change is then advised on them, unless the reading is given as distance.")
        @Nullable
        Boolean fitted) {
    public static final ShopToday UNKNOWN = new ShopToday(null, null, null, null);

    public ShopToday {
        threshold = threshold == null || threshold == 0
                ? null
                : Require.between("threshold", threshold, 1, Scheme.MOST_POINTS);
        if (customers != null) {
            Require.between("customers", customers, 1e-3, 1e9);
        }
    }

    public ShopToday or(ShopToday other) {
        return new ShopToday(
                threshold == null ? other.threshold : threshold,
                customers == null ? other.customers : customers,
                currency == null ? other.currency : currency,
                fitted == null ? other.fitted : fitted);
    }
}
