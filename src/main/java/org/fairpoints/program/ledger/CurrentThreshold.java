package org.fairpoints.program.ledger;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.fairpoints.model.Program;
import org.fairpoints.model.Unit;
import org.fairpoints.program.offers.Offers;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** Settles the threshold in force as a log ends: as stated, or as its rewards or a trial's offers show it. */
record CurrentThreshold(
        Stamps stamps,
        RewardPattern pattern,
        CardChecks checks,
        ProgramOptions options,
        Offers offers,
        Doubts doubts,
        Call call) {

    Program find() {
        Integer stated = options.stated();
        return stated != null ? new Program(inStamps(stated)) : inferred();
    }

    /** Where a stamp is many points, a user may give the reward's price in points. */
    private int inStamps(int stated) {
        int seen = checks.thresholdSeen();
        return options.schedule() == null
                        && stamps.logged().menu().isListed()
                        && stated == Math.round(seen * stamps.logged().pointsPerUnit())
                ? seen
                : stated;
    }

    private Program inferred() {
        if (!stamps.marksRewardsBeforeTrial()) {
            return stamps.marksRewards() ? Program.NONE : controlOfTrial();
        }
        checks.change().ifPresent(change -> {
            throw InputException.bad(
                    "the log",
                    null,
                    checks.changeSeen(),
                    "Give the dates with `schedule`, as in 2024-01-01=" + Words.plain(change.earlier()) + ",2024-09-01="
                            + Words.plain(change.later()) + "." + CardChecks.OR_A_TRIAL);
        });
        int seen = checks.thresholdSeen();
        if (stamps.logged().menu().isListed()) {
            return new Program(seen);
        }
        if (stamps.logged().unit() == Unit.POINTS) {
            throw InputException.bad(
                    "threshold",
                    null,
                    "is missing: the log marks rewards, but not a fixed number of points that one costs",
                    "Give the points for a reward.");
        }
        double spend = pattern.share() >= 0.5
                ? 0
                : RewardSpacing.of(stamps, stamps.rewards(), stamps.visits().customers())
                        .map(RewardSpacing::spend)
                        .orElse(0.0);
        if (spend > 0) {
            doubts.raise(
                    Doubt.CARD_UNCLEAR,
                    "The log has " + Words.count(stamps.rewards().cardinality(), "reward") + ", one for about every "
                            + Words.significant(spend, 2)
                            + " spent, so points seem to go by the spend. Give the points for a reward as `threshold`, and those for each unit of money as `pointsPerSpend`.");
            return Program.NONE;
        }
        if (seen == 0 || seen > call.limits().maxThreshold()) {
            doubts.raise(
                    Doubt.CARD_UNCLEAR,
                    "The log has " + Words.count(stamps.rewards().cardinality(), "reward")
                            + ", but they come after no regular number of visits, so this may not be a buy-N card."
                            + " If it is one, give its `threshold`, and with `pointsColumn` the column that counts a visit's stamps."
                            + " For points that go by the spend, give `threshold` and `pointsPerSpend`. If no program runs, set `eventColumn` to none.");
            return Program.NONE;
        }
        if (pattern.cards() < 4) {
            call.warn(
                    Warning.Code.IRREGULAR_REWARDS,
                    "The threshold of " + seen + " was inferred from only " + Words.count(pattern.cards(), "reward")
                            + ". Give `threshold` to be sure.");
        }
        return new Program(seen);
    }

    /** Where nothing else shows today's card, a trial does: half of its customers kept it. */
    private Program controlOfTrial() {
        List<Program> offered = offers.all().stream()
                .map(span -> span.offer().program())
                .distinct()
                .toList();
        return offered.size() < 2 || offered.contains(Program.NONE)
                ? Program.NONE
                : Collections.max(offered, Comparator.comparingInt(Program::threshold));
    }
}
