package org.fairpoints.program.entries;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.visits.LogRows;
import org.fairpoints.support.Call;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** Pairs each row that takes a reward back with that reward. No reward was then given, and the points are still on the card. */
record UndoneRewards(LogRows rows) {
    /** Without points to match, a row undoes only a reward this recent: hardly anybody fills another card so soon. */
    private static final int RECENT_DAYS = 7;

    /** A gain of this many times a usual visit's points, just after an equal spend, is no purchase. */
    private static final double UNUSUAL_GAIN = 3;

    void cancel(Call call) {
        BitSet undoing = candidates();
        if (undoing.isEmpty()) {
            return;
        }
        Map<Integer, List<Integer>> rewards = IntStream.range(0, rows.size)
                .filter(row -> rows.outcome(row) == RowOutcome.REWARD
                        || (rows.outcome(row).isVisit() && spent(row) > 0))
                .boxed()
                .collect(Collectors.groupingBy(row -> rows.customer[row], Collectors.toCollection(ArrayList::new)));
        List<Integer> undone = new ArrayList<>();
        undoing.stream().forEach(row -> {
            List<Integer> own = rewards.getOrDefault(rows.customer[row], new ArrayList<>());
            own.stream()
                    .filter(reward -> rows.day[reward] <= rows.day[row])
                    .max(Comparator.comparingInt(reward -> rows.day[reward]))
                    .filter(reward -> undoes(row, reward))
                    .ifPresent(reward -> {
                        own.remove(reward);
                        undone.add(reward);
                        cancel(row, reward);
                    });
        });
        if (!undone.isEmpty()) {
            call.warn(
                    Warning.Code.PROGRAM_READING,
                    rows.place(undone.get(0)) + ": a later row takes this reward back. "
                            + Words.count(undone.size(), "such reward") + " counted as never given.");
        }
    }

    /** Where rewards are issued before they are used, withdrawing one undoes its issue and not a use. */
    private BitSet candidates() {
        BitSet undoing = (BitSet) rows.reversals.clone();
        if (!undoing.isEmpty()
                && IntStream.range(0, rows.size)
                        .anyMatch(row -> rows.outcome(row) == RowOutcome.REWARD_BOOKKEEPING && !undoing.get(row))) {
            rows.reversals.stream()
                    .filter(row -> rows.outcome(row) == RowOutcome.REWARD_BOOKKEEPING)
                    .forEach(undoing::clear);
        }
        IntPredicate earns = row -> rows.outcome(row) == RowOutcome.PURCHASE && rows.earned[row] > 0;
        double usual = IntStream.range(0, rows.earned.length)
                .filter(earns)
                .mapToDouble(row -> rows.earned[row])
                .average()
                .orElse(0);
        IntStream.range(0, rows.earned.length)
                .filter(row ->
                        earns.test(row) || (rows.outcome(row) == RowOutcome.POINTS_ADJUSTMENT && !rows.moves.get(row)))
                .filter(row -> !rows.isPaid(row) && rows.earned[row] >= UNUSUAL_GAIN * usual)
                .forEach(undoing::set);
        return undoing;
    }

    private boolean undoes(int row, int reward) {
        // A bonus may happen to be as large as a reward, so only one given at once is taken for a correction.
        boolean recent = rows.day[row] - rows.day[reward]
                <= (rows.outcome(row) == RowOutcome.POINTS_ADJUSTMENT ? 1 : RECENT_DAYS);
        float returned = rows.earned.length == 0 ? 0 : rows.earned[row];
        if (!(Math.abs(returned) > 0)) {
            return recent;
        }
        // A negative row that says "cancelled" may be a redemption that never went through, and undo nothing.
        boolean givesBack = returned > 0 || rows.outcome(row) == RowOutcome.REFUND;
        return Math.abs(returned) == spent(reward) && (recent || (givesBack && rows.reversals.get(row)));
    }

    /** The customer did come, so the reward's row is still a visit. */
    private void cancel(int row, int reward) {
        rows.setOutcome(row, RowOutcome.CANCELLED);
        rows.setOutcome(reward, RowOutcome.PURCHASE);
        if (rows.spent.length > 0) {
            rows.spent[reward] = 0;
        }
    }

    private float spent(int row) {
        return rows.spent.length == 0 ? 0 : rows.spent[row];
    }
}
