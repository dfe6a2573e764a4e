package org.fairpoints.api.scenarios;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.api.binding.Binder;
import org.fairpoints.api.binding.Json;
import org.fairpoints.model.Link;
import org.fairpoints.support.Doc;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** A customer type as an owner would describe it. It stands for a baseline, an α and a β under the relative link. */
public record PlainType(
        @Doc("Visits a month without a program, in place of the baseline.") @Nullable
        Double visitsPerMonth,

        @Doc("How much more often they come at the reward, as in 0.5 for 50%, in place of alpha.") @Nullable
        Double liftAtReward,

        @Doc("The stamps to go at which a tenth of that lift is left, in place of beta.") @Nullable
        Double pullFadesAt,

        @Doc("How many months they stay on average, in place of leavePerPeriod. Default: for good.") @Nullable
        Double monthsStaying) {
    private static final double LOG_10 = FastMath.log(10);

    /** Nobody comes eleven times as often for a reward, so a higher figure is a percentage without its sign. */
    private static final double MOST_LIFT = 10;

    /** One figure in both forms, with the way from each to the other. */
    public record Pair(String plain, String paper, DoubleUnaryOperator toPaper, DoubleUnaryOperator toPlain) {
        /** These two mean the same only under the relative link. */
        public boolean isOfPull() {
            return paper.equals("alpha") || paper.equals("beta");
        }
    }

    public static List<Pair> pairs(double periodsPerYear) {
        double aMonth = periodsPerYear / 12;
        return List.of(
                new Pair("visitsPerMonth", "baseline", visits -> visits / aMonth, baseline -> baseline * aMonth),
                new Pair(
                        "liftAtReward",
                        "alpha",
                        FastMath::log,
                        alpha -> alpha < FastMath.log(MOST_LIFT) ? FastMath.exp(alpha) : Double.NaN),
                new Pair("pullFadesAt", "beta", stamps -> LOG_10 / stamps, beta -> LOG_10 / beta),
                new Pair(
                        "monthsStaying",
                        "leavePerPeriod",
                        months -> 1 / (months * aMonth),
                        chance -> 1 / (chance * aMonth)));
    }

    /** The same type with the paper's parameters alone. */
    static JsonNode inPapersTerms(JsonNode type, double periodsPerYear) {
        List<Pair> given = pairs(periodsPerYear).stream()
                .filter(pair -> type.hasNonNull(pair.plain))
                .toList();
        if (given.isEmpty()) {
            return type;
        }
        PlainType plain =
                Binder.bind(type, ScenarioJson.TypeInput.class).plain().checked(type, periodsPerYear / 12);
        JsonNode values = Json.tree(plain);
        boolean hasNoPull = plain.liftAtReward != null && plain.liftAtReward == 0;
        ObjectNode paper = type.deepCopy();
        for (Pair pair : given) {
            if (type.hasNonNull(pair.paper)) {
                throw InputException.bad(
                        pair.paper, type.get(pair.paper).asText(), "is given beside " + pair.plain, "Give just one.");
            }
            paper.remove(pair.plain);
            double figure = values.get(pair.plain).asDouble();
            paper.put(pair.paper, hasNoPull && pair.isOfPull() ? 0 : pair.toPaper.applyAsDouble(figure));
        }
        if (hasNoPull) {
            paper.remove("spread");
        }
        return plain.liftAtReward == null
                ? paper
                : paper.put("link", Words.label(hasNoPull ? Link.NONE : Link.RELATIVE));
    }

    private PlainType checked(JsonNode type, double periodsAMonth) {
        Require.between("visitsPerMonth", requireNonNullElse(visitsPerMonth, 0.0), 0, periodsAMonth);
        if (monthsStaying != null) {
            Require.between("monthsStaying", monthsStaying, 1 / periodsAMonth, 12_000);
        }
        if (liftAtReward == null && pullFadesAt == null) {
            return this;
        }
        if (Stream.of("alpha", "beta", "probabilities").anyMatch(key -> Binder.isGiven(type.path(key)))
                || !Words.key(type.path("link").asText("")).matches("(relative)?")) {
            throw InputException.bad(
                    "liftAtReward",
                    liftAtReward,
                    "is given beside the paper's parameters",
                    "Describe the pull either by liftAtReward and pullFadesAt, or by a link with alpha and beta.");
        }
        double lift = Require.given(
                "liftAtReward",
                liftAtReward,
                "Give how much more often they come at the reward, such as 0.5, or 0 for no pull.");
        if (lift >= MOST_LIFT) {
            throw InputException.bad(
                    "liftAtReward",
                    Words.plain(lift),
                    "would mean " + Words.whole(100 * lift) + "% more visits",
                    "For " + Words.plain(lift) + "%, write the percent sign.");
        }
        if (Require.between("liftAtReward", lift, 0, MOST_LIFT) > 0) {
            String remedy = "Give the stamps to go at which a tenth of the lift is left, such as 5.";
            Require.between("pullFadesAt", Require.given("pullFadesAt", pullFadesAt, remedy), 0.1, 1000);
        }
        return this;
    }
}
