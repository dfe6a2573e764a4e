package org.fairpoints.program.points;

import java.util.BitSet;
import org.fairpoints.model.Unit;
import org.jspecify.annotations.Nullable;

/**
 * What a log's columns of points and balances say, in the unit of its program. Arrays are by visit, and empty where the log
 * does not say or where its points were set aside.
 *
 * @param pointsPerUnit how many of the log's points make one stamp, or 1 for a program of points; 0 where none are used
 * @param rewards the visits that an event, a spend or a falling balance marks as rewards
 * @param otherScheme what the points belong to, if they are no program with a threshold
 */
public record LoggedPoints(
        Unit unit,
        double pointsPerUnit,
        float[] earned,
        float[] spent,
        float[] balanceAfter,
        BitSet rewards,
        RewardMenu menu,
        @Nullable OtherScheme otherScheme) {

    static LoggedPoints none(Unit unit, BitSet rewards, @Nullable OtherScheme otherScheme) {
        return new LoggedPoints(
                unit, 0, new float[0], new float[0], new float[0], rewards, RewardMenu.NONE, otherScheme);
    }

    LoggedPoints withBalances(float[] newEarned, float[] balances) {
        return new LoggedPoints(unit, pointsPerUnit, newEarned, spent, balances, rewards, menu, otherScheme);
    }

    /** What a change to the log's points is in the program's unit; NaN if the log shows a change but not its size. */
    public double inUnits(float[] changes, int index) {
        if (changes.length == 0 || otherScheme != null || changes[index] == 0) {
            return 0;
        }
        return pointsPerUnit > 0 ? changes[index] / pointsPerUnit : Double.NaN;
    }

    /** 0 if the log does not say. */
    public double spentOn(int visit) {
        return spent.length == 0 ? 0 : spent[visit];
    }

    /** The cheapest reward's points, where the log shows them being spent; else 0. */
    public int price() {
        return menu.isListed() ? (int) Math.round(menu.points().get(0)) : 0;
    }
}
