package org.fairpoints.decision.trials;

import org.fairpoints.model.Program;

/** What a trial would measure, and how exactly. */
public interface TrialPrecision {
    /** In each draw, the logarithm of how much more often customers would come on this card than today. */
    double[] effects(Program card);

    /** The standard error with which a trial measures that. */
    double error(int days, double share);

    /** How many rewards those with the offer would earn. */
    double rewards(Program card, int days, double share);
}
