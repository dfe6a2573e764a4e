package org.fairpoints.input.columns;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.DateColumn;
import org.fairpoints.input.table.DateOrder;
import org.fairpoints.input.table.DateText;
import org.fairpoints.support.Call;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Warnings;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * The column of dates, among those that could be it.
 *
 * @param days by code of that column
 * @param codes each row's code, with a blank taken from the rest of its order
 */
record DateChoice(int column, DateOrder order, int[] days, IntUnaryOperator codes) {
    /** Two columns that agree on this share of the rows hardly differ. */
    private static final double ALIKE = 0.9;
    /** A column that is blank on more than this share of the rows that another fills would lose sales. */
    private static final double MOST_BLANK = 0.02;

    private static final int SAME_SALE_DAYS = 3;
    private static final int SAME_ORDER_DAYS = 45;

    int dayOf(int row) {
        return days[codes.applyAsInt(row)];
    }

    static DateChoice of(
            LogFile file, OrderLines orders, ReadOptions options, @Nullable DateOrder orderElsewhere, Call call) {
        List<Candidate> all = file.candidates(Role.DATE);
        List<Candidate> full = all.size() == 1 ? all : fullEnough(file, orders, all);
        Candidate first = full.get(0);
        DateChoice chosen = read(file, orders, first, options.dateOrder(), orderElsewhere, call.warnings());
        if (first.rank() != all.get(0).rank()) {
            call.warn(
                    Warning.Code.FILE_READING,
                    file.place(all.get(0).column()) + " is often blank, so the dates were taken from "
                            + Words.quoted(file.columnName(first.column())) + ". `dateColumn` picks another.");
        } else if (first.rank() == NameRanks.OTHER_DATE) {
            call.warn(
                    Warning.Code.FILE_GUESS,
                    file.place(first.column())
                            + " was taken for the day of the sale, since the log has no better date. If that is wrong, set `dateColumn`.");
        }
        for (Candidate rival : full.subList(1, full.size())) {
            if (rival.rank() == first.rank()) {
                chosen = chosen.against(
                        read(file, orders, rival, chosen.order, null, new Warnings()), first.rank(), file, call);
            }
        }
        return chosen;
    }

    private static List<Candidate> fullEnough(LogFile file, OrderLines orders, List<Candidate> all) {
        Map<Candidate, Long> filled = new LinkedHashMap<>();
        for (Candidate candidate : all) {
            CodedColumn cells = file.cells(candidate.column());
            IntUnaryOperator codes = orders.filled(cells);
            List<Boolean> isDate =
                    cells.texts().map(text -> DateText.parse(text) != null).toList();
            filled.put(
                    candidate,
                    IntStream.range(0, file.rows())
                            .filter(row -> isDate.get(codes.applyAsInt(row)))
                            .count());
        }
        long most = Collections.max(filled.values());
        return all.stream()
                .filter(candidate -> requireNonNull(filled.get(candidate)) >= (1 - MOST_BLANK) * most)
                .toList();
    }

    private static DateChoice read(
            LogFile file,
            OrderLines orders,
            Candidate candidate,
            @Nullable DateOrder stated,
            @Nullable DateOrder elsewhere,
            Warnings warnings) {
        DateColumn dates = Columns.dates(file, candidate);
        DateOrder order = dates.order(stated, elsewhere);
        return new DateChoice(
                candidate.column(),
                order,
                dates.days(order, stated == null, warnings),
                orders.filled(file.cells(candidate.column())));
    }

    /** Chooses between two columns of equally good names, or asks. */
    private DateChoice against(DateChoice rival, int rank, LogFile file, Call call) {
        int[] later = IntStream.range(0, file.rows())
                .filter(row -> dayOf(row) != DateText.NO_DAY && rival.dayOf(row) != DateText.NO_DAY)
                .map(row -> rival.dayOf(row) - dayOf(row))
                .toArray();
        Predicate<IntPredicate> mostly =
                test -> Arrays.stream(later).filter(test).count() >= ALIKE * later.length;
        if (Arrays.stream(later).allMatch(days -> days == 0)) {
            return this;
        }
        String names = Words.quoted(file.columnName(column)) + " and " + Words.quoted(file.columnName(rival.column));
        boolean visits = file.nameOf(column).has(Concept.VISIT);
        if (visits != file.nameOf(rival.column).has(Concept.VISIT)) {
            DateChoice visit = visits ? this : rival;
            call.warn(
                    Warning.Code.FILE_READING,
                    file.name + " has the dates " + names + ". " + Words.quoted(file.columnName(visit.column))
                            + " was taken for the day on which the customer came; `dateColumn` picks another.");
            return visit;
        }
        // The sale comes before its payment and its delivery.
        boolean follows = mostly.test(days -> days >= 0 && days <= SAME_ORDER_DAYS);
        boolean precedes = mostly.test(days -> days <= 0 && days >= -SAME_ORDER_DAYS);
        DateChoice earlier = precedes && !follows ? rival : this;
        boolean alike = mostly.test(days -> Math.abs(days) <= SAME_SALE_DAYS);
        if (alike || ((follows || precedes) && (rank == Candidate.BY_VALUES || later.length >= 10))) {
            call.warn(
                    alike ? Warning.Code.FILE_READING : Warning.Code.FILE_GUESS,
                    file.name + " has the dates " + names
                            + (alike ? ", which hardly differ. " : ", of which one follows the other. ")
                            + Words.quoted(file.columnName(earlier.column))
                            + " was taken; `dateColumn` picks another.");
            return earlier;
        }
        throw Columns.cannotChoose(file, Role.DATE, column, rival.column);
    }
}
