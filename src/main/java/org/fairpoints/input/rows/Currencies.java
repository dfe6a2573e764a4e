package org.fairpoints.input.rows;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.Columns;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.table.NumberText;
import org.fairpoints.support.Call;
import org.fairpoints.support.Indices;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** Amounts in different currencies cannot be averaged, so only those in the commonest are kept. */
public final class Currencies {
    private static final Map<String, String> CODE_OF_SIGN =
            Map.of("€", "EUR", "£", "GBP", "₹", "INR", "₩", "KRW", "円", "JPY", "US$", "USD", "R$", "BRL");

    private Currencies() {}

    /** From a column, or from the signs beside the amounts. */
    static void read(Columns columns, NameColumn into) {
        Role money = columns.has(Role.AMOUNT) ? Role.AMOUNT : Role.UNIT_PRICE;
        UnaryOperator<String> code = unit -> Words.shortened(CODE_OF_SIGN.getOrDefault(unit, unit));
        if (!columns.has(money)) {
            into.addBlanks();
        } else if (columns.has(Role.CURRENCY)) {
            into.add(
                    columns.cells(Role.CURRENCY),
                    columns.filled(Role.CURRENCY),
                    text -> code.apply(text.toUpperCase(Locale.ROOT)));
        } else {
            into.add(columns.cells(money), columns.cells(money)::code, text -> code.apply(NumberText.unitOf(text)));
        }
    }

    /** The sales in each currency that has any, by its name. */
    private static Map<String, Integer> sales(LogRows rows) {
        NameColumn names = rows.names(Role.CURRENCY);
        int[] counts = new int[names.size()];
        IntStream.range(0, counts.length == 0 ? 0 : rows.size())
                .filter(rows::isVisit)
                .map(names::at)
                .filter(name -> name != LogRows.NOBODY)
                .forEach(name -> counts[name]++);
        Map<String, Integer> sales = new TreeMap<>();
        Indices.occurring(counts).forEach(name -> sales.put(names.name(name), counts[name]));
        return sales;
    }

    /** Nothing if the log shows none. */
    public static Optional<String> commonest(LogRows rows) {
        NameColumn names = rows.names(Role.CURRENCY);
        // With one currency, its first sale saves a pass through all rows.
        if (names.size() == 1
                && IntStream.range(0, rows.size()).anyMatch(row -> rows.isVisit(row) && names.at(row) == 0)) {
            return Optional.of(names.name(0));
        }
        return commonest(sales(rows));
    }

    private static Optional<String> commonest(Map<String, Integer> sales) {
        return sales.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    }

    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        NameColumn names = rows.names(Role.CURRENCY);
        Map<String, Integer> others = names.size() < 2 ? Map.of() : sales(rows);
        if (others.size() < 2) {
            return rows;
        }
        String commonest = commonest(others).orElseThrow();
        others.remove(commonest);
        long foreign = others.values().stream().mapToLong(Integer::longValue).sum();
        LogRows.Draft draft = rows.draft();
        rows.where(names.rowsThat(others::containsKey).and(row -> rows.amount(row) != 0))
                .forEach(draft::dropAmount);
        call.warn(
                Warning.Code.DATA_LEFT_OUT,
                "The log has amounts in several currencies. The price is that of the sales in " + commonest + ". The "
                        + Words.count(foreign, "row") + " in " + Words.quotedList(others.keySet())
                        + " count as visits of average spend. If a column has them all in one currency, name it with `amountColumn`.");
        return draft.rows();
    }
}
