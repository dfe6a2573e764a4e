package org.fairpoints.input.visits;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.Columns;
import org.fairpoints.input.columns.LoyaltyWords;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;

/** Reads the points of one file's rows. Some ledgers sign them, some leave the sign to a word, and some have a column for each sign. */
final class PointsCells {
    private final Columns columns;
    private final LogRows rows;
    private final int firstRow;
    private final NumberColumn points;
    private final NumberColumn spent;

    PointsCells(Columns columns, LogRows rows, int firstRow, NumberColumn points, NumberColumn spent) {
        this.columns = columns;
        this.rows = rows;
        this.firstRow = firstRow;
        this.points = points;
        this.spent = spent;
    }

    void read() {
        columns.rowsThat(LoyaltyWords::undoesReward, Role.EVENT).stream()
                .forEach(row -> rows.reversals.set(firstRow + row));
        if (rows.earned.length == 0) {
            return;
        }
        BitSet described = columns.rowsThat(LoyaltyWords::isAdjustment, Role.ITEM);
        BitSet moves = columns.rowsThat(LoyaltyWords::isMove, Role.EVENT);
        BitSet losses = columns.rowsThat(LoyaltyWords::isLoss, Role.EVENT, Role.ITEM);
        BitSet expiries = columns.rowsThat(LoyaltyWords::isExpiry, Role.EVENT, Role.ITEM);
        BitSet undoings = columns.rowsThat(LoyaltyWords::undoesReward, Role.EVENT, Role.ITEM);
        columns.rowsThat(LoyaltyWords::namesReward, Role.EVENT, Role.ITEM).stream()
                .forEach(row -> rows.namedRewards.set(firstRow + row));
        boolean signed = points.any(value -> value < 0);
        boolean signsRewards = IntStream.range(0, columns.file.rows())
                        .filter(row -> rows.outcome(firstRow + row) == RowOutcome.REWARD)
                        .mapToDouble(row -> points.at(row) < 0 ? 1 : -1)
                        .sum()
                > 0;
        boolean spendsArePositive = spent.any(value -> value > 0);
        for (int row = 0, entry = firstRow; row < columns.file.rows(); row++, entry++) {
            RowOutcome outcome = rows.outcome(entry);
            boolean paid = rows.isPaid(entry);
            if (moves.get(row) && paid && outcome == RowOutcome.POINTS_ADJUSTMENT) {
                rows.setOutcome(entry, RowOutcome.PURCHASE);
            }
            // Where rewards take points with a minus, one with a plus gives them back.
            boolean undone = outcome == RowOutcome.REFUND
                    || outcome == RowOutcome.CANCELLED
                    || (outcome == RowOutcome.REWARD && signsRewards);
            boolean unspends = spendsArePositive && spent.at(row) < 0 && !paid;
            if (unspends || (undoings.get(row) && !paid) || (undone && signed && points.at(row) > 0 && !paid)) {
                rows.reversals.set(entry);
                rows.setOutcome(entry, outcome.isVisit() ? RowOutcome.CANCELLED : outcome);
            }
            readRow(row, losses.get(row) && !paid);
            rows.expiries.set(entry, expiries.get(row) && !paid);
            rows.moves.set(entry, moves.get(row));
            if (unspends) {
                rows.earned[entry] = (float) -spent.at(row);
            }
            // Beside money, a description names goods, unless its row has points and nothing else.
            boolean onlyPoints = rows.amount.length == 0
                    || (!paid && !rows.namedRewards.get(entry) && (rows.earned[entry] > 0 || losses.get(row)));
            if (described.get(row) && onlyPoints && rows.outcome(entry).isVisit()) {
                rows.earned[entry] -= rows.spent[entry];
                rows.spent[entry] = 0;
                rows.setOutcome(entry, RowOutcome.POINTS_ADJUSTMENT);
            }
        }
    }

    private void readRow(int row, boolean isLoss) {
        int entry = firstRow + row;
        double earned = points.at(row);
        double used = Math.abs(spent.at(row));
        RowOutcome outcome = rows.outcome(entry);
        if (outcome == RowOutcome.REFUND || isLoss || (outcome == RowOutcome.REWARD && !(used > 0))) {
            earned = -Math.abs(earned);
        }
        if (used > 0 && !outcome.isVisit()) {
            earned = (Double.isNaN(earned) ? 0 : earned) - used;
            used = 0;
        }
        if (outcome.isVisit() && (earned < 0 || (used > 0 && !(earned > 0) && !rows.isPaid(entry)))) {
            used = earned < 0 ? -earned : used;
            earned = 0;
            rows.setOutcome(entry, RowOutcome.REWARD);
        }
        rows.earned[entry] = (float) earned;
        rows.spent[entry] = used > 0 ? (float) used : 0;
    }
}
