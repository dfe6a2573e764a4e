package org.fairpoints.input.visits;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.fairpoints.input.columns.Columns;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.table.NumberText;
import org.fairpoints.support.Call;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * The currency of each row of a log, from a column or from the signs beside its amounts. Amounts in different currencies cannot
 * be averaged, so only those in the commonest are kept.
 */
final class Currencies {
    private static final Map<String, String> CODE_OF_SIGN =
            Map.of("€", "EUR", "£", "GBP", "₹", "INR", "₩", "KRW", "円", "JPY", "US$", "USD", "R$", "BRL");

    private final Map<String, BitSet> rowsByCurrency = new TreeMap<>();

    void note(Columns columns, int firstRow) {
        Role role = Stream.of(Role.CURRENCY, Role.AMOUNT, Role.UNIT_PRICE)
                .filter(columns::has)
                .findFirst()
                .orElse(null);
        if (role == null || (!columns.has(Role.AMOUNT) && !columns.has(Role.UNIT_PRICE))) {
            return;
        }
        List<String> byCode = columns.cells(role)
                .texts()
                .map(text -> role == Role.CURRENCY ? text.toUpperCase(Locale.ROOT) : NumberText.unitOf(text))
                .map(unit -> Words.shortened(CODE_OF_SIGN.getOrDefault(unit, unit)))
                .toList();
        if (byCode.stream().allMatch(String::isEmpty)) {
            return;
        }
        IntUnaryOperator codes = role == Role.CURRENCY ? columns.filled(role) : columns.cells(role)::code;
        for (int row = 0; row < columns.file.rows(); row++) {
            String currency = byCode.get(codes.applyAsInt(row));
            if (!currency.isEmpty() && (rowsByCurrency.size() < 200 || rowsByCurrency.containsKey(currency))) {
                rowsByCurrency.computeIfAbsent(currency, unused -> new BitSet()).set(firstRow + row);
            }
        }
    }

    /** Takes the amounts off the rows in other currencies, and returns the one that is left, if the log shows any. */
    @Nullable
    String keepCommonest(LogRows rows, Call call) {
        Map<String, Long> sales = new TreeMap<>();
        rowsByCurrency.forEach((currency, own) -> sales.put(
                currency,
                own.stream().filter(row -> rows.outcome(row).isVisit()).count()));
        sales.values().removeIf(count -> count == 0);
        if (sales.isEmpty()) {
            return null;
        }
        String commonest =
                Collections.max(sales.entrySet(), Map.Entry.comparingByValue()).getKey();
        sales.remove(commonest);
        if (!sales.isEmpty()) {
            sales.keySet()
                    .forEach(other -> requireNonNull(rowsByCurrency.get(other)).stream()
                            .filter(row -> rows.amount[row] != 0)
                            .forEach(rows::dropAmount));
            call.warn(
                    Warning.Code.DATA_LEFT_OUT,
                    "The log has amounts in several currencies. The price is that of the sales in " + commonest
                            + ". The "
                            + Words.count(
                                    sales.values().stream()
                                            .mapToLong(Long::longValue)
                                            .sum(),
                                    "row") + " in " + Words.quotedList(sales.keySet())
                            + " count as visits of average spend. If a column has them all in one currency, name it with `amountColumn`.");
        }
        return commonest;
    }
}
