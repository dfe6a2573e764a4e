package org.fairpoints.input.rows;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.support.Call;
import org.fairpoints.support.Indices;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** Pairs each row that takes a reward back with that reward. No reward was then given, and the points are still on the card. */
record UndoneRewards(LogRows rows) {
    /** Without points to match, a row undoes only a reward this recent: hardly anybody fills another card so soon. */
    private static final int RECENT_DAYS = 7;

    /** A gain of this many times a usual visit's points, just after an equal spend, is no purchase. */
    private static final double UNUSUAL_GAIN = 3;

    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        return new UndoneRewards(rows).cancel(call);
    }

    private LogRows cancel(Call call) {
        BitSet undoing = candidates();
        if (undoing.isEmpty()) {
            return rows;
        }
        LogRows.Draft draft = rows.draft();
        Map<Integer, List<Integer>> rewards = rows.where(
                        row -> rows.outcome(row) == RowOutcome.REWARD || (rows.isVisit(row) && rows.spent(row) > 0))
                .boxed()
                .collect(Collectors.groupingBy(rows::customer, Collectors.toCollection(ArrayList::new)));
        List<Integer> undone = new ArrayList<>();
        undoing.stream().forEach(row -> {
            List<Integer> own = rewards.getOrDefault(rows.customer(row), new ArrayList<>());
            own.stream()
                    .filter(reward -> rows.day(reward) <= rows.day(row))
                    .max(Comparator.comparingInt(rows::day))
                    .filter(reward -> undoes(row, reward))
                    .ifPresent(reward -> {
                        own.remove(reward);
                        undone.add(reward);
                        draft.outcome(row, RowOutcome.CANCELLED);
                        // The customer did come, so the reward's row is still a visit.
                        draft.outcome(reward, RowOutcome.PURCHASE);
                        draft.set(reward, LogRows.Measure.SPENT, 0);
                    });
        });
        if (!undone.isEmpty()) {
            call.warn(
                    Warning.Code.PROGRAM_READING,
                    rows.place(undone.get(0)) + ": a later row takes this reward back. "
                            + Words.count(undone.size(), "such reward") + " counted as never given.");
        }
        return draft.rows();
    }

    /** Where rewards are issued before they are used, withdrawing one undoes its issue and not a use. */
    private BitSet candidates() {
        BitSet undoing = Indices.toSet(rows.marked(LogRows.Mark.REVERSAL));
        IntPredicate isBookkeeping = row -> rows.outcome(row) == RowOutcome.REWARD_BOOKKEEPING;
        if (!undoing.isEmpty() && rows.where(isBookkeeping).anyMatch(row -> !undoing.get(row))) {
            rows.marked(LogRows.Mark.REVERSAL).filter(isBookkeeping).forEach(undoing::clear);
        }
        if (!rows.hasPoints()) {
            return undoing;
        }
        double usual =
                rows.where(rows::earns).mapToDouble(rows::earned).average().orElse(0);
        IntPredicate mayGiveBack = row -> rows.earns(row)
                || (rows.outcome(row) == RowOutcome.POINTS_ADJUSTMENT && !rows.has(row, LogRows.Mark.MOVE));
        rows.where(row -> rows.earned(row) >= UNUSUAL_GAIN * usual && !rows.isPaid(row) && mayGiveBack.test(row))
                .forEach(undoing::set);
        return undoing;
    }

    private boolean undoes(int row, int reward) {
        // A bonus may happen to be as large as a reward, so only one given at once is taken for a correction.
        boolean recent = rows.day(row) - rows.day(reward)
                <= (rows.outcome(row) == RowOutcome.POINTS_ADJUSTMENT ? 1 : RECENT_DAYS);
        float returned = rows.earned(row);
        if (!(Math.abs(returned) > 0)) {
            return recent;
        }
        // A negative row that says "cancelled" may be a redemption that never went through, and undo nothing.
        boolean givesBack = returned > 0 || rows.outcome(row) == RowOutcome.REFUND;
        return Math.abs(returned) == rows.spent(reward)
                && (recent || (givesBack && rows.has(row, LogRows.Mark.REVERSAL)));
    }
}
