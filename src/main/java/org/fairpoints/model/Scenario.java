package org.fairpoints.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.function.Function;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;
import org.jspecify.annotations.Nullable;

/**
 * A shop's customer types and its economics. Shares are weights: head counts serve.
 *
 * @param periodsPerYear matters only where customers leave; null for 365
 */
public record Scenario(
        List<CustomerType> types,
        int maxThreshold,
        double price,
        double unitCost,
        double rewardValue,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double periodsPerYear) {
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
        if (periodsPerYear != null) {
            Require.between("periodsPerYear", periodsPerYear, 0.1, 1e5);
        }
        types = List.copyOf(types);
    }

    public Scenario(List<CustomerType> types, int maxThreshold, Economics economics) {
        this(types, maxThreshold, economics, null);
    }

    public Scenario(List<CustomerType> types, int maxThreshold, Economics economics, @Nullable Double periodsPerYear) {
        this(types, maxThreshold, economics.price(), economics.unitCost(), economics.rewardValue(), periodsPerYear);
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
        return new Scenario(newTypes, maxThreshold, price, unitCost, rewardValue, periodsPerYear);
    }

    /** The same, with shares that sum to 1. */
    public Scenario withSharesOfOne() {
        double total = totalShare(types);
        return withTypes(
                types.stream().map(type -> type.withShare(type.share() / total)).toList());
    }

    public Scenario withEconomics(Economics economics) {
        return new Scenario(types, maxThreshold, economics, periodsPerYear);
    }

    /** The same shop, with this done to each lifecycle that it has. */
    public Scenario withLifecycles(Function<Lifecycle, @Nullable Lifecycle> change) {
        return withTypes(types.stream()
                .map(type -> type.lifecycle() == null ? type : type.withLifecycle(change.apply(type.lifecycle())))
                .toList());
    }

    /** Whether it describes anything that the paper's model has not. */
    public boolean hasLifecycles() {
        return types.stream().anyMatch(type -> type.lifecycle() != null);
    }

    double yearLength() {
        return periodsPerYear == null ? Period.DAY.perYear() : periodsPerYear;
    }

    public Outlook outlook(CardResponse response) {
        return Outlook.mix(
                shares(),
                types.stream().map(type -> type.outlook(this, response)).toList());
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
