package org.fairpoints.model;

import org.apache.commons.math3.util.FastMath;
import org.fairpoints.support.Range;

/**
 * The value reading. With g the share of sales that a program gives back, it adds slope·s·log(1 + g/s) to the logarithm of
 * every rate, where s is the saturation.
 *
 * @param rewardShare what a reward gives up, as a share of a visit's sales
 * @param slope the rise in visits for each 1% given back, in percent, while little is given back
 * @param saturation the share given back at which a further 1% brings half as much
 */
public record ValueEffect(double rewardShare, double slope, double saturation, RetentionEffect retention) {
    public static final ValueEffect NONE = new ValueEffect(0, 0, 1, RetentionEffect.NONE);

    double logLeaving(double rewardsPerVisit) {
        return retention.logLeaving(rewardShare * rewardsPerVisit);
    }

    double logFactor(double rewardsPerVisit) {
        return slope == 0 ? 0 : slope * saturation * FastMath.log1p(rewardShare * rewardsPerVisit / saturation);
    }

    /** For customers who care so many times as much for a reward. */
    public ValueEffect times(double factor) {
        return withSlope(factor * slope).with(new RetentionEffect(factor * retention.size(), retention.half()));
    }

    public ValueEffect withSlope(double newSlope) {
        return new ValueEffect(rewardShare, newSlope, saturation, retention);
    }

    public ValueEffect with(RetentionEffect newRetention) {
        return new ValueEffect(rewardShare, slope, saturation, newRetention);
    }

    /** With another saturation, and the slope that keeps the difference between the programs at the two ends of this range. */
    public ValueEffect reshaped(double newSaturation, Range rewardsPerVisit) {
        ValueEffect other = new ValueEffect(rewardShare, slope, newSaturation, retention);
        double rise = other.riseOver(rewardsPerVisit);
        return rise == 0 ? other : other.withSlope(slope * riseOver(rewardsPerVisit) / rise);
    }

    private double riseOver(Range rewardsPerVisit) {
        return logFactor(rewardsPerVisit.high()) - logFactor(rewardsPerVisit.low());
    }
}
