package org.fairpoints.model;

/**
 * How a program keeps customers. With g the share of sales that it gives back, it takes size·g/(g + half) off the logarithm of the
 * hazard of leaving with time.
 *
 * @param half the share given back that has half of the effect. Where it is small, having a card at all counts for most.
 */
public record RetentionEffect(double size, double half) {
    public static final RetentionEffect NONE = new RetentionEffect(0, 1);

    public double logLeaving(double shareBack) {
        return -size * shareBack / (shareBack + half);
    }
}
