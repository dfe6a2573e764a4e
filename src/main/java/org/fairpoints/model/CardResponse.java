package org.fairpoints.model;

import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.support.Range;

/**
 * How customers would respond to other programs than the one that was seen.
 *
 * @param shapeCard the card on which a pull's shape was measured or assumed
 * @param seen the program under which the customers' rates were measured
 * @param proportion how far the pull follows the share of the card to go, from 0 to 1
 * @param timing how far the pull only moves visits about, from 0 to 1
 * @param ownLevels the measured level of each program that ran in the log, from the least generous up
 * @param reward the appeal of the reward that is asked about, relative to the one that was seen
 */
public record CardResponse(
        Scheme scheme,
        Program shapeCard,
        Program seen,
        double proportion,
        double timing,
        ValueEffect value,
        List<OwnLevel> ownLevels,
        RewardAppeal reward) {

    public CardResponse(
            Scheme scheme,
            Program shapeCard,
            Program seen,
            double proportion,
            double timing,
            ValueEffect value,
            List<OwnLevel> ownLevels) {
        this(scheme, shapeCard, seen, proportion, timing, value, ownLevels, RewardAppeal.USUAL);
    }

    /** What a program was measured to add to the logarithm of the rate, beyond what the readings explain. */
    public record OwnLevel(double rewardsPerVisit, double level) {}

    /** The paper's reading. The pull depends on the distance alone, so it does not matter which card was seen. */
    public static CardResponse byDistance(Scheme scheme) {
        return new CardResponse(scheme, new Program(1), Program.NONE, 0, 0, ValueEffect.NONE, List.of());
    }

    public CardResponse blended(double newProportion, double newTiming) {
        return new CardResponse(scheme, shapeCard, seen, newProportion, newTiming, value, ownLevels, reward);
    }

    public CardResponse with(ValueEffect newValue) {
        return new CardResponse(scheme, shapeCard, seen, proportion, timing, newValue, ownLevels, reward);
    }

    public CardResponse with(List<OwnLevel> levels) {
        return new CardResponse(scheme, shapeCard, seen, proportion, timing, value, levels, reward);
    }

    /** For another reward. The caller scales the types' pull by {@link RewardAppeal#pull}. */
    public CardResponse with(RewardAppeal other) {
        return new CardResponse(scheme, shapeCard, seen, proportion, timing, value, ownLevels, other);
    }

    private boolean wasSeen(Program program) {
        return program.equals(seen) && reward.equals(RewardAppeal.USUAL);
    }

    /** Just this reading, without the measured levels. The value reading keeps the blend of the other three. */
    public CardResponse under(Reading reading) {
        CardResponse pure = reading == Reading.VALUE
                ? this
                : blended(reading == Reading.PROPORTION ? 1 : 0, reading == Reading.TIMING ? 1 : 0)
                        .with(value.withSlope(0));
        return pure.with(List.of());
    }

    /** The value reading wherever it acts at all, and otherwise the one that makes up most of the blend. */
    public Reading reading() {
        if (value.slope() > 0) {
            return Reading.VALUE;
        }
        return timing > 0.5 ? Reading.TIMING : proportion > 0.5 ? Reading.PROPORTION : Reading.DISTANCE;
    }

    /** What a pull on {@code shapeCard} becomes on another card. */
    public Pull pullOn(Program program, Pull pull) {
        if (proportion == 0 || !program.hasCard()) {
            return pull;
        }
        double length = program.threshold() / (double) shapeCard.threshold();
        return new Pull(pull.strength(), pull.shape().stretched(FastMath.pow(length, proportion)));
    }

    /** The logarithm of the factor on all of a customer's rates under this program. It is 0 under the one that was seen. */
    public double logLevel(Program program, Pull pull, double pause) {
        if (timing == 0 || wasSeen(program)) {
            return beyondPull(program);
        }
        // A pull that only moves visits about leaves the mean wait as it was, so the level undoes any change in it.
        Pull seenPull = pullOn(seen, new Pull(pull.strength() / reward.pull(), pull.shape()));
        double waitRatio =
                pullOn(program, pull).meanWait(scheme, program, pause) / seenPull.meanWait(scheme, seen, pause);
        return timing * FastMath.log(waitRatio) + beyondPull(program);
    }

    /** The part of {@link #logLevel} that has nothing to do with the pull. */
    public double beyondPull(Program program) {
        if (wasSeen(program) || (value.slope() == 0 && ownLevels.isEmpty())) {
            return 0;
        }
        return beyondPull(reward.worth() * scheme.rewardsPerVisit(program)) - beyondPull(scheme.rewardsPerVisit(seen));
    }

    private double beyondPull(double rewardsPerVisit) {
        return value.logFactor(rewardsPerVisit) + ownLevel(rewardsPerVisit);
    }

    /** Linear interpolation between the measured levels, and constant beyond the first and the last. */
    private double ownLevel(double rewardsPerVisit) {
        OwnLevel before = null;
        for (OwnLevel own : ownLevels) {
            if (own.rewardsPerVisit > rewardsPerVisit) {
                return before == null
                        ? own.level
                        : new Range(before.level, own.level)
                                .at((rewardsPerVisit - before.rewardsPerVisit)
                                        / (own.rewardsPerVisit - before.rewardsPerVisit));
            }
            before = own;
        }
        return before == null ? 0 : before.level;
    }

    /** What a program multiplies the hazard of leaving with time by. */
    public double leaving(Program program) {
        return value.retention().size() == 0
                ? 1
                : FastMath.exp(value.logLeaving(reward.worth() * scheme.rewardsPerVisit(program))
                        - value.logLeaving(scheme.rewardsPerVisit(seen)));
    }

    /** What a program multiplies the lock-in of each stamp by. A longer card than was seen holds nobody more than a full one did. */
    public double lockIn(Program program) {
        return program.isLongerThan(seen) ? seen.threshold() / (double) program.threshold() : 1;
    }

    /** A customer's mean rate round a card of this program, as a multiple of their own rate. */
    public double speed(Program program, Pull pull, double pause) {
        return FastMath.exp(logLevel(program, pull, pause))
                / pullOn(program, pull).meanWait(scheme, program, pause);
    }
}
