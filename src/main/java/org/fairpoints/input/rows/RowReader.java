package org.fairpoints.input.rows;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.fairpoints.input.columns.Columns;
import org.fairpoints.input.columns.CustomerIds;
import org.fairpoints.input.columns.LogFile;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.Lines;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.input.table.TextPool;
import org.fairpoints.support.Call;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * Reads what the cells of a log's files say of each row, before any {@link RowRule} has judged it.
 *
 * @param price a visit's mean spend, if the user gave it. It settles whether whole numbers are cents.
 */
public record RowReader(TextOptions text, @Nullable Double price) {

    public LogRows read(List<Columns> files, Call call) {
        List<LogRows.Part> parts = new ArrayList<>();
        int[] firstRows = new int[files.size()];
        int size = 0;
        for (int index = 0; index < files.size(); index++) {
            LogFile file = files.get(index).file;
            int first = size;
            firstRows[index] = first;
            Lines lines = file.coded.lines;
            for (LogFile.Piece piece : file.pieces) {
                parts.add(new LogRows.Part(
                        FileSummary.of(files.get(index), piece),
                        row -> lines.of(row - first),
                        first + piece.firstRow(),
                        file.layout.mayListRedemptions()
                                && !files.get(0).file.layout.mayListRedemptions()));
            }
            size += file.rows();
        }
        CustomerAliases aliases = new CustomerAliases(files);
        TextPool ids = files.get(0).cells(Role.CUSTOMER).pool();
        // Where every id already has the one spelling that we compare, the file's own numbers for them will do.
        TextPool customers =
                files.size() == 1 && aliases.isEmpty() && CustomerIds.areNormalized(ids) ? ids : new TextPool();
        LogRows.Fixed fixed = new LogRows.Fixed(
                parts,
                parts.stream().mapToInt(LogRows.Part::firstRow).toArray(),
                customers,
                aliases,
                new int[size],
                new int[size],
                names(files, firstRows),
                kinds(files, firstRows),
                call.work());

        Predicate<Role> anyHas = role -> files.stream().anyMatch(columns -> columns.has(role));
        LogRows.Draft draft = LogRows.blank(
                fixed, anyHas.test(Role.AMOUNT) || anyHas.test(Role.UNIT_PRICE), measure -> switch (measure) {
                    case EARNED, SPENT -> anyHas.test(Role.POINTS) || anyHas.test(Role.POINTS_SPENT);
                    case BALANCE -> anyHas.test(Role.BALANCE);
                    case DISCOUNT ->
                        anyHas.test(Role.DISCOUNT)
                                || parts.get(parts.size() - 1).listsRedemptions();
                    case UNITS -> anyHas.test(Role.QUANTITY) || anyHas.test(Role.ORDER);
                });
        for (int index = 0; index < files.size(); index++) {
            call.work().checkpoint();
            FileRows file = new FileRows(files.get(index), firstRows[index], draft, text, call);
            new OutcomeCells(file, fixed).read();
            new MoneyCells(file, price).read();
            new PointsCells(file).read();
            SubOrders.mark(file);
            file.requireNumbers();
        }
        return draft.rows();
    }

    private static Map<Role, NameColumn> names(List<Columns> files, int[] firstRows) {
        Map<Role, NameColumn> all = new EnumMap<>(Role.class);
        for (Role role : List.of(
                Role.SEGMENT, Role.LOCATION, Role.EMAIL, Role.ITEM, Role.DISCOUNT_NAME, Role.CURRENCY, Role.ORDER)) {
            NameColumn names = new NameColumn(firstRows);
            for (Columns columns : files) {
                if (role == Role.CURRENCY) {
                    Currencies.read(columns, names);
                } else if (role == Role.ORDER && columns.has(role)) {
                    names.addNumbers(columns.orders.ids());
                } else if (columns.has(role)) {
                    names.add(columns.cells(role), columns.filled(role), Words::tidy);
                } else {
                    names.addBlanks();
                }
            }
            all.put(role, names);
        }
        return all;
    }

    private static Map<String, NameColumn> kinds(List<Columns> files, int[] firstRows) {
        Map<String, NameColumn> all = new LinkedHashMap<>();
        files.forEach(columns -> columns.kindColumns()
                .keySet()
                .forEach(name -> all.computeIfAbsent(name, unused -> new NameColumn(firstRows))));
        for (Columns columns : files) {
            Map<String, CodedColumn> own = columns.kindColumns();
            all.forEach((name, words) -> Optional.ofNullable(own.get(name))
                    .ifPresentOrElse(cells -> words.add(cells, cells::code, Words::tidy), words::addBlanks));
        }
        return all;
    }
}
