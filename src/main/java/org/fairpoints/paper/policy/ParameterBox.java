package org.fairpoints.paper.policy;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Link;
import org.fairpoints.support.Range;
import org.jspecify.annotations.Nullable;

/** The values of α and β that a learner holds possible. */
public record ParameterBox(Range alpha, Range beta) {
    public static final ParameterBox PAPER = new ParameterBox(new Range(0, 2), new Range(0, 2));

    public ParameterBox {
        alpha.within("alphaRange", Link.ALPHAS);
        beta.within("betaRange", Link.BETAS);
    }

    public ParameterBox with(@Nullable Range newAlpha, @Nullable Range newBeta) {
        return new ParameterBox(requireNonNullElse(newAlpha, alpha), requireNonNullElse(newBeta, beta));
    }

    public boolean holds(CustomerType type) {
        return !type.link().hasParameters() || holds(type.alpha(), type.beta());
    }

    boolean holds(double someAlpha, double someBeta) {
        return alpha.holds(someAlpha) && beta.holds(someBeta);
    }

    /** This box, widened where needed to hold these types with some room. */
    public ParameterBox widenedTo(List<CustomerType> types) {
        ParameterBox box = this;
        for (CustomerType type : types) {
            if (type.link().hasParameters()) {
                box = new ParameterBox(
                        widened(box.alpha, type.alpha(), Link.ALPHAS), widened(box.beta, type.beta(), Link.BETAS));
            }
        }
        return box;
    }

    private static Range widened(Range range, double value, Range allowed) {
        return range.holds(value)
                ? range
                : new Range(
                        allowed.clamp(Math.min(range.low(), Math.floor(value - 0.5))),
                        allowed.clamp(Math.max(range.high(), Math.ceil(value + 0.5))));
    }
}
