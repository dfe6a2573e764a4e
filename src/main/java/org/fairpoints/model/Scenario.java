package org.fairpoints.model;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;
import org.jspecify.annotations.Nullable;

/**
 * A shop's customer types, its economics and its program's rules. Shares are weights: head counts serve.
 *
 * @param periodsPerYear matters only where customers leave or points expire; null for 365
 * @param rules null for the paper's card
 * @param extraThresholds considered beside the round numbers of points
 */
public record Scenario(
        List<CustomerType> types,
        int maxThreshold,
        double price,
        double unitCost,
        double rewardValue,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double periodsPerYear,
        @JsonUnwrapped @Nullable Scheme rules,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Integer> extraThresholds,
        @JsonUnwrapped ShopToday today) {
    /** In stamps, or in typical visits. */
    public static final int DEFAULT_MAX_THRESHOLD = 20;

    public Scenario {
        if (types.isEmpty()) {
            throw InputException.bad("types", "is empty", "Give at least one customer type.");
        }
        if (totalShare(types) == 0) {
            throw InputException.bad(
                    "share", 0, "is the sum over all types", "Give at least one type a share above 0.");
        }
        Require.between("maxThreshold", maxThreshold, 1, Scheme.MOST_POINTS);
        if (periodsPerYear != null) {
            Require.between("periodsPerYear", periodsPerYear, 0.1, 1e5);
        }
        for (int threshold : extraThresholds) {
            Require.between("extraThresholds", threshold, 1, maxThreshold);
        }
        types = List.copyOf(types);
        rules = rules == null || rules.isPlain() ? null : rules;
    }

    public Scenario(List<CustomerType> types, int maxThreshold, Economics economics) {
        this(types, maxThreshold, economics, null, Scheme.PLAIN);
    }

    public Scenario(
            List<CustomerType> types,
            int maxThreshold,
            Economics economics,
            @Nullable Double periodsPerYear,
            Scheme scheme) {
        this(
                types,
                maxThreshold,
                economics.price(),
                economics.unitCost(),
                economics.rewardValue(),
                periodsPerYear,
                scheme,
                List.of(),
                ShopToday.UNKNOWN);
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

    public Scheme scheme() {
        return requireNonNullElse(rules, Scheme.PLAIN);
    }

    public Ladder ladder() {
        return Ladder.of(scheme(), maxThreshold, extraThresholds);
    }

    public Scenario withTypes(List<CustomerType> newTypes) {
        return new Scenario(
                newTypes, maxThreshold, price, unitCost, rewardValue, periodsPerYear, rules, extraThresholds, today);
    }

    /** The same, with shares that sum to 1. */
    public Scenario withSharesOfOne() {
        double total = totalShare(types);
        return withTypes(
                types.stream().map(type -> type.withShare(type.share() / total)).toList());
    }

    public Scenario withEconomics(Economics economics) {
        return new Scenario(types, maxThreshold, economics, periodsPerYear, scheme())
                .considering(extraThresholds)
                .with(today);
    }

    public Scenario with(ShopToday newToday) {
        return new Scenario(
                types, maxThreshold, price, unitCost, rewardValue, periodsPerYear, rules, extraThresholds, newToday);
    }

    public Scenario withPeriodsPerYear(double periods) {
        return new Scenario(types, maxThreshold, price, unitCost, rewardValue, periods, rules, extraThresholds, today);
    }

    /** The same, with these thresholds among those that are valued. */
    public Scenario considering(Collection<Integer> thresholds) {
        int step = Ladder.step(scheme());
        List<Integer> extra = Stream.concat(extraThresholds.stream(), thresholds.stream())
                .filter(threshold -> threshold % step != 0)
                .distinct()
                .sorted()
                .toList();
        return new Scenario(types, maxThreshold, price, unitCost, rewardValue, periodsPerYear, rules, extra, today);
    }

    /** The same shop, with this done to each lifecycle that it has. */
    public Scenario withLifecycles(Function<Lifecycle, @Nullable Lifecycle> change) {
        return withTypes(types.stream()
                .map(type -> type.lifecycle() == null ? type : type.withLifecycle(change.apply(type.lifecycle())))
                .toList());
    }

    /** The nearest shop that the paper's model covers: nobody leaves, and each typical visit is one stamp. */
    public Scenario asPaper() {
        int longest = stampsFor(new Program(maxThreshold)).threshold();
        Program current = stampsFor(Program.ofNullable(today.threshold()));
        return new Scenario(types, longest, economics(), periodsPerYear, Scheme.PLAIN)
                .withLifecycles(lifecycle -> null)
                .with(new ShopToday(current.orNull(), today.customers(), null, null));
    }

    /** The card of {@link #asPaper} that stands for a program. */
    public Program stampsFor(Program program) {
        return program.hasCard() ? Scheme.PLAIN.ofLength(scheme().length(program)) : program;
    }

    /** Whether any type leaves, pauses or spends otherwise than the paper has it. */
    public boolean hasLifecycles() {
        return types.stream().anyMatch(type -> type.lifecycle() != null);
    }

    /** The periods in a year. */
    public double yearLength() {
        return periodsPerYear == null ? Period.DAY.perYear() : periodsPerYear;
    }

    public Trade trade(CardResponse response) {
        return Trade.mix(
                shares(),
                types.stream().map(type -> type.trade(this, response, ladder())).toList());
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
