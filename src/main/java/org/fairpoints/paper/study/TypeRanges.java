package org.fairpoints.paper.study;

import static java.util.Objects.requireNonNullElse;

import org.apache.commons.rng.UniformRandomProvider;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Link;
import org.fairpoints.support.Range;
import org.jspecify.annotations.Nullable;

/** Where a random type's parameters are drawn from, each uniformly. */
record TypeRanges(String name, Range baseline, Range alpha, Range beta) {
    static final TypeRanges OCCASIONAL =
            new TypeRanges("occasional", new Range(0.05, 0.25), new Range(1, 1.5), new Range(1, 1.5));
    static final TypeRanges FREQUENT =
            new TypeRanges("frequent", new Range(0.5, 0.75), new Range(0, 0.5), new Range(0, 0.5));

    TypeRanges with(@Nullable Range newBaseline, @Nullable Range newAlpha, @Nullable Range newBeta) {
        return new TypeRanges(
                name,
                requireNonNullElse(newBaseline, baseline).within(name + "Baseline", new Range(0, 1)),
                requireNonNullElse(newAlpha, alpha).within(name + "Alpha", Link.ALPHAS),
                requireNonNullElse(newBeta, beta).within(name + "Beta", Link.BETAS));
    }

    CustomerType draw(double share, Link link, UniformRandomProvider random) {
        return CustomerType.of(name, share, baseline.draw(random), link, alpha.draw(random), beta.draw(random));
    }
}
