package org.fairpoints.support;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.jspecify.annotations.Nullable;

/** Random streams named by a seed and a path, so that no result depends on the order of the work. */
public record Seeds(long seed) {
    /** The seed that a user gave, or else 1. */
    public static Seeds of(@Nullable Long given) {
        return new Seeds(given == null ? 1 : given);
    }

    public Seeds branch(long index) {
        return new Seeds(new SplitMix64(new SplitMix64(seed).nextLong() + index).nextLong());
    }

    public UniformRandomProvider stream() {
        SplitMix64 mixer = new SplitMix64(seed);
        return new XoShiRo256PlusPlus(mixer.nextLong(), mixer.nextLong(), mixer.nextLong(), mixer.nextLong());
    }
}
