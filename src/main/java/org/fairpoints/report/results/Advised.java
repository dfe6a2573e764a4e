package org.fairpoints.report.results;

import org.fairpoints.decision.trials.Bonuses;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.report.sentences.Brief;
import org.jspecify.annotations.Nullable;

/** What every result that gives advice has. */
public interface Advised {
    Brief brief();

    /** Null unless a raise is at hand. */
    default @Nullable Bonuses bonuses() {
        return null;
    }

    /** Null where the advice is on a scenario. */
    @Nullable
    Fit fit();
}
