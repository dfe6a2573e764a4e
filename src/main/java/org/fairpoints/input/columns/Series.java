package org.fairpoints.input.columns;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.fairpoints.input.table.DateText;
import org.fairpoints.input.table.NumberText;
import org.fairpoints.input.table.Table;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;

/**
 * Tables with one header and one spelling, such as daily exports, which are read as one file. A day alone cannot show which column
 * is the customer, or that an amount repeats on each line of an order.
 *
 * @param tables each opens one, as often as it is asked to
 */
record Series(List<Function<Call, Table>> tables) {
    private static final Pattern DECIMALS = Pattern.compile("[0-9]([.,])[0-9]{1,2}(?![0-9.,])");

    /** {@code spellings} has, for some columns, the order of day and month or the decimal mark that the first rows call for. */
    private record Look(Object kind, Set<Map.Entry<Integer, String>> spellings) {}

    /** The items in groups whose tables form a series, in the order of each group's first. {@code open} gives nothing for one that must stay alone. */
    static <T> List<List<T>> among(List<T> items, BiFunction<T, Call, Optional<Table>> open, Call call) {
        if (items.size() == 1) {
            return List.of(items);
        }
        List<Look> looks = call.work().map(items.size(), index -> {
            try {
                return open.apply(items.get(index), call.quiet())
                        .flatMap(Series::look)
                        .orElse(new Look(index, Set.of()));
            } catch (InputException refusal) {
                // Reading it alone meets the refusal again.
                return new Look(index, Set.of());
            }
        });
        return IntStream.range(0, items.size())
                .boxed()
                .collect(Collectors.groupingBy(index -> looks.get(index).kind, Collectors.toList()))
                .values()
                .stream()
                .flatMap(alike -> agree(alike.stream().map(looks::get))
                        ? Stream.of(alike)
                        : alike.stream().map(List::of))
                .sorted(Comparator.comparing(alike -> alike.get(0)))
                .map(alike -> alike.stream().map(items::get).toList())
                .toList();
    }

    private static boolean agree(Stream<Look> looks) {
        List<Integer> columns = looks.flatMap(look -> look.spellings.stream())
                .distinct()
                .map(Map.Entry::getKey)
                .toList();
        return Set.copyOf(columns).size() == columns.size();
    }

    /** Without a header, nothing shows that two tables have the same columns. It closes the table. */
    private static Optional<Look> look(Table table) {
        try (table) {
            List<String> names = table.header().names();
            return table.header().line() == null && table.format().records() == null
                    ? Optional.empty()
                    : Optional.of(new Look(
                            Arrays.asList(
                                    names,
                                    table.format().separator(),
                                    table.format().records(),
                                    Layout.isNamedForRedemptions(table)),
                            spellings(table)));
        }
    }

    private static Set<Map.Entry<Integer, String>> spellings(Table table) {
        return IntStream.range(0, table.header().names().size())
                .boxed()
                .flatMap(column -> spellings(table, column).map(spelling -> Map.entry(column, spelling)))
                .collect(Collectors.toSet());
    }

    private static Stream<String> spellings(Table table, int column) {
        List<String> cells = table.sampleColumn(column)
                .filter(cell -> StringUtils.containsAny(cell, ".,/-"))
                .distinct()
                .toList();
        if (cells.stream().limit(3).anyMatch(DateText::isWrittenDate)) {
            return cells.stream()
                    .map(DateText::parse)
                    .filter(Objects::nonNull)
                    .filter(date -> (date.dayFirst() == DateText.NO_DAY) != (date.monthFirst() == DateText.NO_DAY))
                    .map(date -> date.dayFirst() == DateText.NO_DAY ? "month first" : "day first");
        }
        return cells.stream().limit(3).anyMatch(NumberText::isNumber)
                ? cells.stream()
                        .flatMap(cell -> DECIMALS.matcher(cell).results())
                        .map(found -> found.group(1))
                : Stream.empty();
    }

    /** The first table, with the rows of the next ones in its sample. */
    Table open(Call call) {
        Table first = tables.get(0).apply(call);
        first.sampleAlso(others(call.quiet()));
        return first;
    }

    /** All but the first, each opened when it is asked for. */
    Iterator<Table> others(Call call) {
        return tables.stream().skip(1).map(table -> table.apply(call)).iterator();
    }
}
