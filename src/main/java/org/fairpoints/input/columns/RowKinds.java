package org.fairpoints.input.columns;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.DateText;
import org.fairpoints.support.Call;
import org.jspecify.annotations.Nullable;

/** Whether each row is a sale, a reward or neither, by all the columns that say so. */
public final class RowKinds {
    /** One column's verdict on a row. */
    private record Judge(IntUnaryOperator codes, IntFunction<RowOutcome> meaning) {}

    private final LogFile file;
    private final OrderLines orders;
    private final Judge[] judges;
    private final Map<Integer, WordColumn> wordColumns = new LinkedHashMap<>();

    /** {@code dayOf} is null where every row has a date. */
    RowKinds(LogFile file, OrderLines orders, @Nullable IntUnaryOperator dayOf, ReadOptions options) {
        this.file = file;
        this.orders = orders;
        List<Judge> all = new ArrayList<>();
        Filter.of(options, file.header, file.name).stream()
                .collect(Collectors.groupingBy(Filter::column))
                .forEach((column, filters) ->
                        all.add(judge(column, cell -> Filter.passes(cell, filters), RowOutcome.FILTERED)));
        for (Candidate flag : file.candidates(Role.CANCELLED_AT)) {
            RowOutcome undone =
                    file.nameOf(flag.column()).has(Concept.REFUND) ? RowOutcome.REFUND : RowOutcome.CANCELLED;
            all.add(judge(flag.column(), Flags::isNo, undone));
        }
        for (Candidate status : file.candidates(Role.STATUS)) {
            CodedColumn cells = file.cells(status.column());
            WordColumn words = WordColumn.ofStatuses(cells, datedRows(cells, dayOf), kindOf(status), options);
            wordColumns.put(status.column(), words);
            all.add(new Judge(orders.filled(cells), words::meaning));
        }
        for (Candidate paid : file.candidates(Role.PAID)) {
            all.add(judge(paid.column(), cell -> cell.isEmpty() || Flags.isYes(cell), RowOutcome.NOT_A_SALE));
        }
        for (Candidate out : file.candidates(Role.PAID_OUT)) {
            all.add(judge(out.column(), Flags::isNo, RowOutcome.NOT_A_SALE));
        }
        if (file.has(Role.EVENT)) {
            int column = file.first(Role.EVENT);
            CodedColumn cells = file.cells(column);
            WordColumn words = WordColumn.ofEvents(
                    cells, datedRows(cells, dayOf), file.nameOf(column).isRewardFlag(), file.has(Role.POINTS), options);
            wordColumns.put(column, words);
            all.add(new Judge(cells::code, words::meaning));
        }
        this.judges = all.toArray(Judge[]::new);
    }

    private WordColumn.Kind kindOf(Candidate status) {
        if (!file.has(Role.POINTS)
                && file.cells(status.column()).texts().map(Phrase::of).allMatch(Phrase::isDirection)) {
            return WordColumn.Kind.DIRECTION;
        }
        if (status.rank() >= 2) {
            return WordColumn.Kind.SIDE_STATUS;
        }
        return file.layout.hasDueDates() ? WordColumn.Kind.INVOICE_STATUS : WordColumn.Kind.STATUS;
    }

    private Judge judge(int column, Predicate<String> isSale, RowOutcome otherwise) {
        CodedColumn cells = file.cells(column);
        RowOutcome[] byCode = cells.texts()
                .map(cell -> isSale.test(cell) ? RowOutcome.PURCHASE : otherwise)
                .toArray(RowOutcome[]::new);
        return new Judge(orders.filled(cells), code -> byCode[code]);
    }

    private static int[] datedRows(CodedColumn cells, @Nullable IntUnaryOperator dayOf) {
        int[] rows = cells.rowsByCode();
        if (dayOf != null) {
            IntStream.range(0, cells.rows())
                    .filter(row -> dayOf.applyAsInt(row) == DateText.NO_DAY)
                    .forEach(row -> rows[cells.code(row)]--);
        }
        return rows;
    }

    /** The first column that says anything but a sale decides. */
    public RowOutcome of(int row) {
        for (Judge judge : judges) {
            RowOutcome outcome = judge.meaning().apply(judge.codes().applyAsInt(row));
            if (outcome != RowOutcome.PURCHASE) {
                return outcome;
            }
        }
        return RowOutcome.PURCHASE;
    }

    public Optional<WordColumn> events() {
        return file.candidates(Role.EVENT).stream().findFirst().map(event -> wordColumns.get(event.column()));
    }

    /** Tells of the words that were not known, with their counts. */
    public void report(Call call) {
        wordColumns.forEach((column, words) -> words.report(file.place(column), call));
    }
}
