package org.fairpoints.input.rows;

import java.util.Currency;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.input.columns.Columns;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.support.Call;
import org.fairpoints.support.Indices;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** Payment APIs give money in the currency's smallest unit, such as cents. */
final class MinorUnits {
    private static final double CENTS = 100;

    private MinorUnits() {}

    /** What a column's numbers must be divided by. A {@code price} that the user gave overrules the guess. */
    static double divisor(Columns columns, Role role, NumberColumn amounts, @Nullable Double price, Call call) {
        if (!columns.has(role) || !columns.cells(role).texts().allMatch(text -> text.matches("-?[0-9]*"))) {
            return 1;
        }
        double perUnit = columns.has(Role.CURRENCY) ? perUnit(columns.cells(Role.CURRENCY)) : CENTS;
        // JSON has fractions, so an API that never uses one, for sums in the hundreds, is counting cents.
        boolean byHabit = columns.file.format.records() != null
                && columns.cells(role).texts().filter(text -> text.length() > 2).count()
                        > 0.9 * columns.cells(role).distinct()
                && columns.has(Role.CURRENCY);
        if (perUnit == 1 || !(columns.isNamedInCents(role) || byHabit)) {
            return 1;
        }
        if (price != null) {
            double mean = IntStream.range(0, columns.file.rows())
                    .mapToDouble(amounts::at)
                    .filter(amount -> amount > 0)
                    .average()
                    .orElse(0);
            // The two readings lie a factor apart, and the price picks the nearer.
            return mean > price * Math.sqrt(perUnit) ? perUnit : 1;
        }
        call.warn(
                columns.isNamedInCents(role) ? Warning.Code.FILE_READING : Warning.Code.FILE_GUESS,
                columns.place(role)
                        + " holds only whole numbers, so it was read in cents, as payment APIs write it: 1250 is "
                        + Words.plain(1250 / perUnit) + ". If that is wrong, give a visit's mean spend as `price`.");
        return perUnit;
    }

    /** A yen has no cents. */
    private static double perUnit(CodedColumn currencies) {
        int[] rows = currencies.rowsByCode();
        String commonest = currencies.text(Indices.argMax(rows.length, code -> rows[code]));
        return Currency.getAvailableCurrencies().stream()
                .filter(currency -> currency.getCurrencyCode().equalsIgnoreCase(commonest))
                .mapToDouble(currency -> FastMath.pow(10, Math.max(0, currency.getDefaultFractionDigits())))
                .findFirst()
                .orElse(CENTS);
    }
}
