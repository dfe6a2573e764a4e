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

    /** For a mean visit, where only this share of the visits pay anything. A reward gives up as much as before. */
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

    /** Whether values are the paper's times a constant, which is what its proofs cover. */
    public boolean scalesPaper() {
        return unitCost == 0 && rewardValue == price;
    }

    /**
     * Adds {@code weight} times R(N) = ((N + 1)·margin − rewardValue) / Σ 1/φ(τ) to each card's value, and φ̄·margin to
     * that of no program. A chance of 0 makes the card endless and its value 0.
     */
    public void addValues(double baseline, double[] chances, double weight, ValueCurve.Sum values) {
        values.addToNoProgram(weight * baseline * margin());
        double periodsPerCard = 1 / chances[0];
        for (int threshold = 1; threshold <= values.maxThreshold(); threshold++) {
            periodsPerCard += 1 / chances[threshold];
            int visits = new Program(threshold).visitsPerCard();
            values.addToCard(threshold, weight * (visits * margin() - rewardValue) / periodsPerCard);
        }
    }
}
