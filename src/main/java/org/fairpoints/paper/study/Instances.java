package org.fairpoints.paper.study;

import java.util.List;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Link;
import org.fairpoints.model.Scenario;

/** Scenarios that the paper names. */
public final class Instances {
    /** The paper writes these betas with a minus sign, which its formula already has. */
    public static final Scenario LEARNING = Scenario.of(
            CustomerType.of("occasional", 0.5, 0.25, Link.EXPONENTIAL, 1.5, 1.5),
            CustomerType.of("frequent", 0.5, 0.5, Link.EXPONENTIAL, 0.05, 0.05));

    private Instances() {}

    /** The pair behind the lower bound is this at −Δ, where a threshold of 1 is best, and at +Δ, where 2 is. */
    public static Scenario lowerBound(double signedGap) {
        double root = Math.sqrt((1 + signedGap) / 8);
        return new Scenario(
                List.of(CustomerType.of("everybody", 1, root - 0.25, Link.LINEAR, 0.75 - root, 0.5 - root)),
                2,
                Economics.PAPER);
    }
}
