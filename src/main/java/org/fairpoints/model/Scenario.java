package org.fairpoints.model;

import java.util.List;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;

/** A shop's customer types and its economics. Shares are weights: head counts serve. */
public record Scenario(List<CustomerType> types, int maxThreshold, double price, double unitCost, double rewardValue) {
    public static final int DEFAULT_MAX_THRESHOLD = 20;

    public Scenario {
        if (types.isEmpty()) {
            throw InputException.bad("types", null, "is empty", "Give at least one customer type.");
        }
        if (totalShare(types) == 0) {
            throw InputException.bad(
                    "share", 0, "is the sum over all types", "Give at least one type a share above 0.");
        }
        Require.between("maxThreshold", maxThreshold, 1, Short.MAX_VALUE);
        types = List.copyOf(types);
    }

    public Scenario(List<CustomerType> types, int maxThreshold, Economics economics) {
        this(types, maxThreshold, economics.price(), economics.unitCost(), economics.rewardValue());
    }

    public static Scenario of(CustomerType... types) {
        return new Scenario(List.of(types), DEFAULT_MAX_THRESHOLD, Economics.PAPER);
    }

    private static double totalShare(List<CustomerType> types) {
        double total = 0;
        for (CustomerType type : types) {
            total += type.share();
        }
        return total;
    }

    public Economics economics() {
        return new Economics(price, unitCost, rewardValue);
    }

    public Scenario withTypes(List<CustomerType> newTypes) {
        return new Scenario(newTypes, maxThreshold, price, unitCost, rewardValue);
    }

    /** The shares, scaled to sum to 1. */
    public double[] shares() {
        double total = totalShare(types);
        return types.stream().mapToDouble(type -> type.share() / total).toArray();
    }

    /** R(N) per customer and period. */
    public ValueCurve values() {
        return ValueCurves.of(this).overall();
    }
}
