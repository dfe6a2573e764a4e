package org.fairpoints.model;

import static java.util.Objects.requireNonNullElse;

import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** What a paid visit brings in, what any visit costs, and what the shop gives up on a reward. */
public record Economics(double price, double unitCost, double rewardValue) {
    /** The paper's economics: a value is then paid visits per period. */
    public static final Economics PAPER = new Economics(1, 0, 1);

    private static final double MOST_MONEY = 1e12;

    public Economics {
        Require.between("price", price, 1e-6, MOST_MONEY);
        Require.between("unitCost", unitCost, 0, MOST_MONEY);
        Require.between("rewardValue", rewardValue, 0, MOST_MONEY);
        if (unitCost >= price) {
            throw InputException.bad(
                    "unitCost",
                    unitCost,
                    "is not below the price of " + Words.significant(price, 4) + ", so every visit loses money",
                    "Give the cost of one visit in the same money as `price`.");
        }
    }

    public static Economics of(double price, @Nullable Double unitCost, @Nullable Double rewardValue) {
        return new Economics(price, requireNonNullElse(unitCost, 0.0), requireNonNullElse(rewardValue, price));
    }

    /** The economics of the mean visit, where only this share of visits pay anything. A reward's value is unchanged. */
    public Economics paidBy(double share) {
        return new Economics(Math.max(1e-6, share * price), share * unitCost, rewardValue);
    }

    public double margin() {
        return price - unitCost;
    }

    public double marginShare() {
        return margin() / price;
    }

    public double get(MoneyRanges.Input input) {
        return input == MoneyRanges.Input.MARGIN ? marginShare() : rewardValue;
    }

    public Economics with(MoneyRanges.Input input, double value) {
        return input == MoneyRanges.Input.MARGIN
                ? new Economics(price, price * (1 - value), rewardValue)
                : new Economics(price, unitCost, value);
    }

    /**
     * The paper's renewal-reward values. Adds {@code weight} times R(N) = ((N + 1)·margin − rewardValue) / Σ 1/φ(τ) to
     * {@code values[N]}, and as many times φ̄·margin, the value of no program, to {@code values[0]}. A chance of 0 makes the
     * card endless and its value 0.
     */
    public void addValues(double baseline, double[] chances, double weight, double[] values) {
        values[0] += weight * baseline * margin();
        double periodsPerCard = 1 / chances[0];
        for (int threshold = 1; threshold < values.length; threshold++) {
            periodsPerCard += 1 / chances[threshold];
            values[threshold] += weight * ((threshold + 1) * margin() - rewardValue) / periodsPerCard;
        }
    }
}
