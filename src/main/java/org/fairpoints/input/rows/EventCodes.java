package org.fairpoints.input.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.support.Call;
import org.fairpoints.support.Indices;
import org.fairpoints.support.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Reads events that are numbers by how they behave. The commonest is a purchase. A code that nearly always shares a day with
 * a purchase, and outnumbers another, is a reward being earned. The commonest of the rest is one being redeemed.
 */
record EventCodes(FileRows file) {
    private static final int MOST_CODES = 12;
    private static final double NEARLY_ALWAYS = 0.9;

    /** Gives a meaning to the codes that it can, unless the user has named the reward's. */
    void fill(@Nullable RowOutcome[] meanings, Call call) {
        CodedColumn cells = file.columns.cells(Role.EVENT);
        int[] rows = cells.rowsByCode();
        List<Integer> codes = new ArrayList<>(IntStream.range(0, rows.length)
                .filter(code -> cells.text(code).matches("[0-9]{1,4}"))
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(code -> -rows[code]).thenComparing(cells::text))
                .toList());
        if (codes.size() < 2 || rows.length > MOST_CODES || meanings[codes.get(0)] != null) {
            return;
        }
        int purchase = codes.remove(0);
        // A code that comes with money is a way to pay or a kind of sale.
        codes.removeIf(code -> meanings[code] == null
                && Indices.share(rowsOf(code), row -> file.numbers(Role.AMOUNT).at(row) > 0) > 1 - NEARLY_ALWAYS);
        if (codes.isEmpty()) {
            return;
        }
        meanings[purchase] = RowOutcome.PURCHASE;
        List<String> read = new ArrayList<>(List.of(cells.text(purchase) + " as a purchase"));
        Set<Long> purchaseDays = rowsOf(purchase).mapToObj(this::customerAndDay).collect(Collectors.toSet());
        if (codes.size() > 1
                && meanings[codes.get(0)] == null
                && Indices.share(rowsOf(codes.get(0)), row -> purchaseDays.contains(customerAndDay(row)))
                        >= NEARLY_ALWAYS) {
            meanings[codes.get(0)] = RowOutcome.REWARD_BOOKKEEPING;
            read.add(cells.text(codes.remove(0)) + " as a reward being earned");
        }
        if (!Arrays.asList(meanings).contains(RowOutcome.REWARD)) {
            meanings[codes.get(0)] = RowOutcome.REWARD;
            call.warn(
                    Warning.Code.FILE_READING,
                    file.columns.place(Role.EVENT) + " holds codes. By how they fall, we read "
                            + String.join(", ", read) + ", and " + cells.text(codes.get(0))
                            + " as a reward being used. If another code is the reward, name it in `rewardEvents`.");
        }
    }

    private IntStream rowsOf(int code) {
        CodedColumn cells = file.columns.cells(Role.EVENT);
        return IntStream.range(0, cells.rows()).filter(row -> cells.code(row) == code);
    }

    private long customerAndDay(int row) {
        return file.log.customerDay(file.entry(row));
    }
}
