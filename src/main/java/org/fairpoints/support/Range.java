package org.fairpoints.support;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** A closed range of numbers, written {@code 0,2} or {@code [0, 2]}. */
public record Range(double low, double high) {
    public boolean holds(double value) {
        return value >= low && value <= high;
    }

    /** The point a share of the way from low to high. */
    public double at(double share) {
        return low + share * (high - low);
    }

    public double width() {
        return high - low;
    }

    public double clamp(double value) {
        return Math.max(low, Math.min(high, value));
    }

    public double draw(UniformRandomProvider random) {
        return at(random.nextDouble());
    }

    /** This range, once both ends are known to lie in {@code allowed}. */
    public Range within(String place, Range allowed) {
        Require.between(place, low, allowed.low, allowed.high);
        Require.between(place, high, allowed.low, allowed.high);
        return this;
    }

    @JsonValue
    public List<Double> ends() {
        return List.of(low, high);
    }
}
