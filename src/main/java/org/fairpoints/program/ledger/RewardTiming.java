package org.fairpoints.program.ledger;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * When rewards came early, and when full cards were passed up. A trial that was not declared changes the rule for only some
 * customers and only lately, which shares taken over the whole log would hide.
 */
final class RewardTiming {
    /** A rule that changed for half of the customers raises a share by about a half. A till's slips raise it by far less. */
    private static final double LEAST_RISE = 0.2;

    private static final int FEWEST_ON_EACH_SIDE = 20;

    /** High, because every period is tried as the start. */
    private static final double STANDARD_ERRORS = 5;

    /** By period. */
    private record Share(int[] hits, int[] occasions) {
        Share(int periods) {
            this(new int[periods], new int[periods]);
        }

        void add(Share other) {
            Arrays.setAll(hits, period -> hits[period] + other.hits[period]);
            Arrays.setAll(occasions, period -> occasions[period] + other.occasions[period]);
        }

        void count(int period, boolean hit) {
            hits[period] += hit ? 1 : 0;
            occasions[period]++;
        }

        /** Of the allowed periods, the one from which the share is most clearly higher than before. */
        Optional<Rise> clearestRise(IntPredicate allowed) {
            double allHits = Arrays.stream(hits).sum();
            double all = Arrays.stream(occasions).sum();
            double hitsBefore = 0;
            double before = 0;
            Rise clearest = null;
            double most = STANDARD_ERRORS;
            for (int period = 0; period < hits.length; period++) {
                double after = all - before;
                if (allowed.test(period) && Math.min(before, after) >= FEWEST_ON_EACH_SIDE) {
                    Rise rise = new Rise(period, hitsBefore / before, (allHits - hitsBefore) / after);
                    double size = rise.after() - rise.before();
                    double errors = size / Math.sqrt(allHits * (all - allHits) / (all * before * after));
                    if (size >= LEAST_RISE && errors > most) {
                        clearest = rise;
                        most = errors;
                    }
                }
                hitsBefore += hits[period];
                before += occasions[period];
            }
            return Optional.ofNullable(clearest);
        }
    }

    /** A share before a period, and from it on. */
    record Rise(int period, double before, double after) {}

    private final Share early;
    private final Share passedUp;

    RewardTiming(int periods) {
        this.early = new Share(periods);
        this.passedUp = new Share(periods);
    }

    /** Adds that of other customers. */
    void add(RewardTiming other) {
        early.add(other.early);
        passedUp.add(other.passedUp);
    }

    void noteReward(int period, boolean wasEarly) {
        early.count(period, wasEarly);
    }

    /** The first visit on a card that has just been filled. */
    void noteFullCard(int period, boolean rewarded) {
        passedUp.count(period, !rewarded);
    }

    Optional<Rise> riseInEarlyRewards() {
        return early.clearestRise(period -> true);
    }

    /** Only at the given periods: habits of redeeming drift, but they do not jump on the day of a change. */
    Optional<Rise> riseInPassedUpCards(int[] changes) {
        return passedUp.clearestRise(period -> Arrays.stream(changes).anyMatch(change -> change == period));
    }
}
