package org.fairpoints.paper.policy;

import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Link;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;
import org.jspecify.annotations.Nullable;

/**
 * How the policies learn.
 *
 * @param fitLink the link that they fit, if not each type's own
 * @param delta the c in Δ = c / √(customers × periods fitted), in units of a paid visit's margin
 */
public record LearningRules(ParameterBox box, @Nullable Link fitLink, int firstEpoch, FitData fitData, double delta) {
    public static final int LONGEST_HORIZON = 100_000_000;
    public static final LearningRules PAPER = new LearningRules(ParameterBox.PAPER, null, 1, FitData.ALL, 0.15);

    /** Which periods a fit uses. The paper's experiments use all; its theory uses the last epoch. */
    public enum FitData {
        ALL,
        LAST_EPOCH
    }

    public LearningRules {
        Require.between("firstEpoch", firstEpoch, 1, LONGEST_HORIZON);
        Require.between("delta", delta, 0, 1e12);
        if (fitLink == Link.TABLE) {
            throw InputException.bad(
                    "fitLink", fitLink, "has no parameters to fit", "Choose linear, exponential, logit or relative.");
        }
    }

    public LearningRules with(ParameterBox newBox, @Nullable Link newFitLink) {
        return new LearningRules(newBox, newFitLink, firstEpoch, fitData, delta);
    }

    /** A table has no parameters, so the paper's default link is fitted to it. */
    Link linkFor(CustomerType type) {
        return fitLink != null ? fitLink : type.link() == Link.TABLE ? Link.EXPONENTIAL : type.link();
    }
}
