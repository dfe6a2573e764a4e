package org.fairpoints.program.search;

import java.util.List;
import java.util.stream.Stream;
import org.fairpoints.program.points.RewardMenu;
import org.fairpoints.program.points.Roundness;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.rules.Rules;
import org.fairpoints.program.rules.Schedule;
import org.jspecify.annotations.Nullable;

/**
 * What the search concludes of a log.
 *
 * @param given what it started from
 * @param cards all customers' cards under the rules that were found, or that are assumed where it marks no rewards
 * @param regular whether its rewards follow a threshold, so that they show the other rules too
 * @param seen the rules that the rewards show, where these have another threshold than the stated one, or count money
 * @param change how the threshold seems to have changed, in a log that was given as steady
 * @param rival other rules that fit about as well, and would give away more or less
 * @param twins other rules that fit about as well, and give away about the same
 * @param showsCarryOver whether the rewards tell what becomes of spare points
 */
public record Conclusion(
        GivenRules given,
        Replay cards,
        boolean regular,
        @Nullable Rules seen,
        RewardMenu.@Nullable Change change,
        @Nullable Rules rival,
        List<Rules> twins,
        boolean showsCarryOver) {

    Conclusion(
            GivenRules given, Replay cards, boolean regular, @Nullable Rules seen, RewardMenu.@Nullable Change change) {
        this(given, cards, regular, seen, change, null, List.of(), false);
    }

    /** Whether the log showed a launch or an end that the user did not give. */
    public boolean datesInferred() {
        Schedule schedule = cards.rules.schedule();
        return given.options().schedule() == null
                && cards.rules.threshold() > 0
                && !schedule.equals(
                        Schedule.throughout(schedule.latest(), given.visits().dateOf(0)));
    }

    /** Of two readings of a log's columns, the one that explains its rewards better. A tie goes to the rounder threshold, with the other as its twin. */
    Conclusion or(Conclusion other) {
        if (!cards.fitsAsWellAs(other.cards) || !other.cards.fitsAsWellAs(cards)) {
            return other.cards.score.misfit() < cards.score.misfit() ? other : this;
        }
        boolean rounder =
                Roundness.ofPoints(other.cards.rules.threshold()) > Roundness.ofPoints(cards.rules.threshold());
        return rounder ? other.withTwin(cards) : withTwin(other.cards);
    }

    private Conclusion withTwin(Replay twin) {
        Rules shown = twin.rules.with(draft -> draft.redemption = twin.usualRedemption());
        List<Rules> all = Stream.concat(twins.stream(), Stream.of(shown)).toList();
        return new Conclusion(given, cards, regular, seen, change, rival, all, showsCarryOver);
    }
}
