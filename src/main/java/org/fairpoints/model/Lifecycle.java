package org.fairpoints.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;
import org.jspecify.annotations.Nullable;

/**
 * What a type does beyond the paper's model: how its customers leave, slow down and spend, and who is there today.
 * docs/reference/model.md defines each field.
 *
 * @param leavePerPeriod the chance of leaving in a period, on an empty card
 * @param lockIn each stamp held multiplies the hazard of leaving with time by e^(−lockIn)
 * @param fading a customer's rate is multiplied by e^(−fading) each period
 * @param pause the first wait after a reward is 1 + pause times as long
 * @param basket the spend of a visit that the card did not pull, as a multiple of the price
 * @param basketShrink a visit pulled by a factor m spends m^(−basketShrink) times as much
 * @param newcomers a period's new customers, for each of today's; null for as many as would leave without a card
 * @param pace the rate of today's customers, as a multiple of a newcomer's
 * @param leavingToday their hazard of leaving with time, as a multiple of a newcomer's
 * @param holders in what proportion today's customers hold each balance, in typical visits; empty for empty cards
 */
public record Lifecycle(
        double leaveAfterFirstVisit,
        double leaveAfterVisit,
        double leaveAfterReward,
        double leavePerPeriod,
        double lockIn,
        double fading,
        double pause,
        double basket,
        double basketShrink,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double newcomers,
        double pace,
        double leavingToday,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Double> holders) {
    /** Customers who behave as the paper has it. */
    public static final Lifecycle PAPER = new Lifecycle(0, 0, 0, 0, 0, 0, 0, 1, 0, null, 1, 1, List.of());

    /** The most that {@code newcomers} and {@code pace} can be. */
    public static final double MOST_MULTIPLE = 1e6;

    private static final int MOST_BALANCES = Short.MAX_VALUE + 1;

    public Lifecycle {
        Require.probability("leaveAfterFirstVisit", leaveAfterFirstVisit);
        Require.probability("leaveAfterVisit", leaveAfterVisit);
        Require.probability("leaveAfterReward", leaveAfterReward);
        Require.probability("leavePerPeriod", leavePerPeriod);
        Require.between("lockIn", lockIn, 0, 100);
        Require.between("fading", fading, 0, 10);
        Require.between("pause", pause, -0.9999, 1000);
        Require.between("basket", basket, 0, 1000);
        Require.between("basketShrink", basketShrink, -3, 3);
        if (newcomers != null) {
            Require.between("newcomers", newcomers, 0, MOST_MULTIPLE);
        }
        Require.between("pace", pace, 0, MOST_MULTIPLE);
        Require.between("leavingToday", leavingToday, 0, MOST_MULTIPLE);
        Require.between("holders (how many)", holders.size(), 0, MOST_BALANCES);
        for (int balance = 0; balance < holders.size(); balance++) {
            Require.between("holders[" + balance + "]", holders.get(balance), 0, 1e15);
        }
        if (!holders.isEmpty() && holders.stream().allMatch(weight -> weight == 0)) {
            throw InputException.bad(
                    "holders",
                    0,
                    "is the sum over all balances",
                    "Give at least one balance a weight above 0, or leave it out.");
        }
        holders = List.copyOf(holders);
    }

    /** The shares of today's customers by balance. */
    public double[] holderShares() {
        return holders.isEmpty()
                ? new double[] {1}
                : MathArrays.normalizeArray(
                        holders.stream().mapToDouble(Double::doubleValue).toArray(), 1);
    }

    /** A period's new customers for each of today's, whose chance of a visit without a card is {@code baseline}. */
    public double arrivals(double baseline) {
        if (newcomers != null) {
            return newcomers;
        }
        return leaveAfterFirstVisit == 1
                ? 0
                : (leavePerPeriod + fading + leaveAfterVisit * baseline) / (1 - leaveAfterFirstVisit);
    }

    /** The same customers, with nobody joining them. */
    public Lifecycle withoutNewcomers() {
        return with(basket, basketShrink, 0.0);
    }

    /** The same customers, with every visit spending the price. */
    public Lifecycle withEvenBaskets() {
        return with(1, 0, newcomers);
    }

    private Lifecycle with(double newBasket, double newShrink, @Nullable Double joining) {
        return new Lifecycle(
                leaveAfterFirstVisit,
                leaveAfterVisit,
                leaveAfterReward,
                leavePerPeriod,
                lockIn,
                fading,
                pause,
                newBasket,
                newShrink,
                joining,
                pace,
                leavingToday,
                holders);
    }
}
