package org.fairpoints.program.ledger;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.fairpoints.model.Program;
import org.fairpoints.model.Unit;
import org.fairpoints.program.points.OtherScheme;
import org.fairpoints.program.rules.Origin;
import org.fairpoints.program.rules.RewardLogging;
import org.fairpoints.program.rules.Schedule;
import org.jspecify.annotations.Nullable;

/**
 * The card that ran, as stated or as inferred.
 *
 * @param threshold the one in force now; null for no program
 * @param rewards null for no program, as is {@code rules}
 * @param otherScheme set where the log has points that belong to no program with a threshold
 * @param balancesKnownFrom for a log that starts mid-program, the date from which newcomers start with an empty card
 */
public record ProgramSummary(
        @Nullable Integer threshold,
        Unit unit,
        ThresholdSource thresholdSource,
        @Nullable Schedule schedule,
        @Nullable RewardLogging rewards,
        int rewardsLogged,
        @Nullable LocalDate balancesKnownFrom,
        List<Raise> pastRaises,
        @Nullable ProgramRules rules,
        @Nullable OtherScheme otherScheme,
        Sources sources) {
    public Program current() {
        return Program.ofNullable(threshold);
    }

    public enum ThresholdSource {
        STATED,
        INFERRED,
        NONE
    }

    /** A raise in the schedule, with the customers who then held stamps, and the stamps that it cost them. */
    public record Raise(LocalDate date, int from, int to, int customers, long points) {}

    /** The options for each rule and figure, plain ones too, by where their values come from. */
    public Map<Origin, List<String>> origins() {
        Map<Origin, List<String>> origins = new EnumMap<>(Origin.class);
        BiConsumer<String, Origin> add = (option, origin) ->
                origins.computeIfAbsent(origin, unused -> new ArrayList<>()).add(option);
        add.accept("threshold", sources.threshold());
        if (rules != null) {
            add.accept("rewards", sources.rewards());
            add.accept("pointsPerVisit", sources.pointsPerVisit());
            add.accept("bonusDays", sources.bonusDays());
            add.accept("welcomeBonus", sources.welcomeBonus());
            add.accept("redemption", sources.redemption());
            add.accept("carryOver", sources.carryOver());
            add.accept("expiryDays", sources.expiryDays());
        }
        add.accept("price", sources.price());
        add.accept("margin", sources.margin());
        add.accept("rewardValue", sources.rewardValue());
        return origins;
    }
}
