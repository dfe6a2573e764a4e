package org.fairpoints.input.rows;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.Columns;
import org.fairpoints.input.columns.LoyaltyWords;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.rows.LogRows.Mark;
import org.fairpoints.support.Indices;

/** Reads each row's points and balance. Some ledgers sign them, some leave the sign to a word, and some have a column for each sign. */
record PointsCells(FileRows file) {
    void read() {
        Columns columns = file.columns;
        if (file.log.has(LogRows.Measure.BALANCE)) {
            NumberColumn balances = file.numbers(Role.BALANCE);
            file.forEachRow(row -> file.draft.set(file.entry(row), LogRows.Measure.BALANCE, balances.at(row)));
        }
        file.mark(columns.rowsThat(LoyaltyWords::undoesReward, Role.EVENT), Mark.REVERSAL);
        if (file.log.hasPoints()) {
            file.mark(columns.rowsThat(LoyaltyWords.REWARD::isIn, Role.EVENT, Role.ITEM), Mark.NAMED_REWARD);
            file.mark(columns.rowsThat(LoyaltyWords.MOVE::isIn, Role.EVENT), Mark.MOVE);
            readPoints();
        }
        GiftCards.mark(file);
    }

    private void readPoints() {
        LogRows log = file.log;
        LogRows.Draft draft = file.draft;
        NumberColumn points = file.numbers(Role.POINTS);
        NumberColumn spent = file.numbers(Role.POINTS_SPENT);
        BitSet described = file.columns.rowsThat(LoyaltyWords::isAdjustment, Role.ITEM);
        BitSet losses = file.columns.rowsThat(LoyaltyWords::isLoss, Role.EVENT, Role.ITEM);
        BitSet expiries = file.columns.rowsThat(LoyaltyWords.EXPIRY::isIn, Role.EVENT, Role.ITEM);
        BitSet undoings = file.columns.rowsThat(LoyaltyWords::undoesReward, Role.EVENT, Role.ITEM);
        boolean signed = points.any(value -> value < 0);
        IntStream rewards =
                IntStream.range(0, file.size()).filter(row -> log.outcome(file.entry(row)) == RowOutcome.REWARD);
        boolean signsRewards = signed && Indices.share(rewards, row -> points.at(row) < 0) > 0.5;
        boolean spendsArePositive = spent.any(value -> value > 0);
        for (int row = 0; row < file.size(); row++) {
            int entry = file.entry(row);
            RowOutcome outcome = log.outcome(entry);
            boolean paid = log.isPaid(entry);
            if (log.has(entry, Mark.MOVE) && paid && outcome == RowOutcome.POINTS_ADJUSTMENT) {
                draft.outcome(entry, RowOutcome.PURCHASE);
            }
            // Where rewards take points with a minus, one with a plus gives them back.
            boolean undone = outcome == RowOutcome.REFUND
                    || outcome == RowOutcome.CANCELLED
                    || (outcome == RowOutcome.REWARD && signsRewards);
            boolean unspends = spendsArePositive && spent.at(row) < 0 && !paid;
            if (unspends || (undoings.get(row) && !paid) || (undone && signed && points.at(row) > 0 && !paid)) {
                draft.mark(entry, Mark.REVERSAL, true);
                draft.outcome(entry, outcome.isVisit() ? RowOutcome.CANCELLED : outcome);
            }
            sign(entry, points.at(row), Math.abs(spent.at(row)), losses.get(row) && !paid);
            draft.mark(entry, Mark.EXPIRY, expiries.get(row) && !paid);
            if (unspends) {
                draft.set(entry, LogRows.Measure.EARNED, -spent.at(row));
            }
            // Beside money, a description names goods, unless its row has points and nothing else.
            boolean onlyPoints = !log.hasAmounts()
                    || (!paid && !log.has(entry, Mark.NAMED_REWARD) && (log.earned(entry) > 0 || losses.get(row)));
            if (described.get(row) && onlyPoints && log.isVisit(entry)) {
                draft.points(entry, log.earned(entry) - log.spent(entry), 0);
                draft.outcome(entry, RowOutcome.POINTS_ADJUSTMENT);
            }
        }
    }

    /** A visit that loses points is a reward. Any other row has only its net change. */
    private void sign(int entry, double given, double taken, boolean isLoss) {
        RowOutcome outcome = file.log.outcome(entry);
        double used = taken > 0 ? taken : 0;
        double earned = outcome == RowOutcome.REFUND || isLoss || (outcome == RowOutcome.REWARD && used == 0)
                ? -Math.abs(given)
                : given;
        if (!outcome.isVisit()) {
            file.draft.points(entry, used > 0 && Double.isNaN(earned) ? -used : earned - used, 0);
        } else if (earned < 0 || (used > 0 && !(earned > 0) && !file.log.isPaid(entry))) {
            file.draft.points(entry, 0, earned < 0 ? -earned : used);
            file.draft.outcome(entry, RowOutcome.REWARD);
        } else {
            file.draft.points(entry, earned, used);
        }
    }
}
