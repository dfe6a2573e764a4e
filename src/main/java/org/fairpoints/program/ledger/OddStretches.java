package org.fairpoints.program.ledger;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.replay.RewardVisit;

/**
 * Finds a stretch of the log in which rewards come early, or full cards get none, far more often than in the rest. A launch, a
 * change, an end or a trial that nobody declared does that, and shares over the whole log would hide it. This is a scan
 * statistic: the largest two-proportion z of a stretch against the rest.
 */
final class OddStretches {
    /** A rule that changed for half of the customers raises a share by about a half. A till's slips raise it by far less. */
    private static final double LEAST_RISE = 0.2;

    /** Habits of redeeming drift. So away from a known change, full cards must be passed up this much more often. */
    private static final double LEAST_DRIFT = 0.45;

    /** With more misfits than this in the rest of the log too, the rules are wrong throughout. */
    private static final double MOST_ELSEWHERE = 0.2;

    private static final int FEWEST_ON_EACH_SIDE = 20;

    /** High, because some hundreds of stretches are tried. */
    private static final double STANDARD_ERRORS = 5;

    /** Stretches start and end where the rewards that were given or due are cut into so many equal parts, or at a known change. */
    private static final int PARTS = 24;

    private OddStretches() {}

    static Optional<ProgramFinding> in(Replay cards) {
        return clearest(cards, RewardVisit.Kind.PASSED_UP).or(() -> clearest(cards, RewardVisit.Kind.EARLY));
    }

    private static Optional<ProgramFinding> clearest(Replay cards, RewardVisit.Kind misfit) {
        if (cards.count(misfit) < LEAST_RISE * FEWEST_ON_EACH_SIDE) {
            return Optional.empty();
        }
        Visits visits = cards.log.visits();
        // By period, how many came before it.
        int[] misfits = new int[visits.periods + 1];
        int[] all = new int[visits.periods + 1];
        RewardVisit before = null;
        for (RewardVisit due : cards.rewardVisits) {
            // A reward that follows a passing-up is that same card's.
            boolean late = before != null
                    && before.customer() == due.customer()
                    && before.kind() == RewardVisit.Kind.PASSED_UP
                    && misfit == RewardVisit.Kind.PASSED_UP
                    && !cards.rules.lapses();
            if (due.kind() == misfit || (due.kind() == RewardVisit.Kind.EARNED && !late)) {
                all[visits.period[due.visit()] + 1]++;
                misfits[visits.period[due.visit()] + 1] += due.kind() == misfit ? 1 : 0;
            }
            before = due;
        }
        Arrays.parallelPrefix(misfits, Integer::sum);
        Arrays.parallelPrefix(all, Integer::sum);
        double total = all[visits.periods];
        double overall = misfits[visits.periods] / total;
        Set<Integer> changes =
                Arrays.stream(cards.timeline.shopWideChanges()).boxed().collect(Collectors.toSet());
        int[] edges = IntStream.rangeClosed(0, visits.periods)
                .filter(period -> period == 0
                        || period == visits.periods
                        || changes.contains(period)
                        || Math.floor(PARTS * all[period] / total) > Math.floor(PARTS * all[period - 1] / total))
                .toArray();
        ProgramFinding clearest = null;
        double most = STANDARD_ERRORS;
        for (int from : edges) {
            for (int to : edges) {
                double count = all[to] - all[from];
                double inside = (misfits[to] - misfits[from]) / count;
                double outside = (misfits[visits.periods] - misfits[to] + misfits[from]) / (total - count);
                double errors =
                        (inside - outside) / Math.sqrt(overall * (1 - overall) * total / (count * (total - count)));
                boolean mayDrift =
                        misfit == RewardVisit.Kind.PASSED_UP && !changes.contains(from) && !cards.rules.promotions();
                if (Math.min(count, total - count) >= FEWEST_ON_EACH_SIDE
                        && inside - outside >= (mayDrift ? LEAST_DRIFT : LEAST_RISE)
                        && outside <= MOST_ELSEWHERE
                        && errors > most) {
                    most = errors;
                    clearest = new ProgramFinding.OddStretch(
                            misfit == RewardVisit.Kind.EARLY,
                            visits.dateOf(from),
                            visits.dateOf(to - 1),
                            inside,
                            outside);
                }
            }
        }
        return Optional.ofNullable(clearest);
    }
}
