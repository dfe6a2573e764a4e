package org.fairpoints.input.rows;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.Columns;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.DecimalMark;
import org.fairpoints.input.table.NumberText;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.support.Call;
import org.fairpoints.support.Indices;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** A column of numbers, parsed once for each distinct text. A blank, unreadable or absent cell is NaN. */
final class NumberColumn {
    private static final double LARGEST = 1e12;
    private static final Pattern EITHER_WAY = Pattern.compile("|-?[0-9]{1,3}|-?[1-9][0-9]{0,2}\\.[0-9]{2}0");

    private final @Nullable CodedColumn cells;
    private final double[] byCode;

    /** A sum in a cell that is merged over several rows counts on the first alone. Null if there is none such. */
    private @Nullable BitSet repeats;

    NumberColumn(Columns columns, Role role, TextOptions options, Call call) {
        if (!columns.has(role)) {
            this.cells = null;
            this.byCode = new double[0];
            return;
        }
        CodedColumn coded = columns.cells(role);
        DecimalMark mark = markOf(columns, role, options, call);
        this.cells = coded;
        this.repeats =
                coded.mergedRows().isEmpty() || role == Role.UNIT_PRICE || role == Role.QUANTITY || role == Role.BALANCE
                        ? null
                        : coded.mergedRows();
        this.byCode = coded.texts()
                .mapToDouble(cell -> NumberText.parse(cell, mark))
                .map(value -> Math.abs(value) < LARGEST ? value : Double.NaN)
                .toArray();
    }

    /** Prices such as 45.000 are thousands of rupiah, or dinars with three decimals. The other columns may tell which. */
    private static DecimalMark markOf(Columns columns, Role role, TextOptions options, Call call) {
        List<String> texts = columns.cells(role).texts().toList();
        String place = columns.place(role);
        Optional<String> either =
                options.decimalMark() == null && texts.stream().allMatch(EITHER_WAY.asMatchPredicate())
                        ? texts.stream().filter(text -> text.contains(".")).findFirst()
                        : Optional.empty();
        if (either.isPresent() && columns.file.layout.pointsGroupThousands()) {
            return DecimalMark.COMMA;
        }
        DecimalMark mark = DecimalMark.decide(texts, columns.file.format, options, place);
        if (either.isPresent()
                && columns.file.format.separator() != null
                && (role == Role.AMOUNT || role == Role.UNIT_PRICE)) {
            call.warn(
                    Warning.Code.FILE_GUESS,
                    place + ": " + Words.quoted(either.get())
                            + " was read with three decimals. If the point groups thousands, set `decimalMark` to comma.");
        }
        return mark;
    }

    /** Whether any cell passes. */
    boolean any(DoublePredicate test) {
        return Arrays.stream(byCode).anyMatch(test);
    }

    double at(int row) {
        return cells == null || (repeats != null && repeats.get(row)) ? Double.NaN : byCode[cells.code(row)];
    }

    /** Warns of cells that are filled but not numbers, among the rows that count, and refuses if there are many. */
    void check(Columns columns, Role role, IntPredicate counts, Call call) {
        if (cells == null) {
            return;
        }
        CodedColumn coded = cells;
        BitSet garbled = Indices.toSet(IntStream.range(0, byCode.length)
                .filter(code ->
                        Double.isNaN(byCode[code]) && !coded.text(code).matches("(?i)[-–]?|null|none|n/?a|\\\\N")));
        int[] rows = garbled.isEmpty()
                ? new int[0]
                : IntStream.range(0, coded.rows())
                        .filter(row -> garbled.get(coded.code(row)) && counts.test(row))
                        .toArray();
        if (rows.length == 0) {
            return;
        }
        String place = columns.file.place(rows[0], columns.index(role));
        if (columns.file.isSpoiltBy(rows.length)) {
            boolean optional = role != Role.UNIT_PRICE && role != Role.QUANTITY;
            throw InputException.bad(
                    place,
                    coded.textAt(rows[0]),
                    "is not a number; " + Words.count(rows.length, "row") + " of " + Words.whole(coded.rows())
                            + " are like it",
                    "Correct them, or check `decimalMark`"
                            + (optional ? ", or set `" + role.option() + "` to another column or to none." : "."));
        }
        call.warn(
                Warning.Code.FILE_READING,
                place + ": " + Words.quoted(coded.textAt(rows[0])) + " is not a number. "
                        + Words.count(rows.length, "such row") + " counted as visits, without that value.");
    }
}
