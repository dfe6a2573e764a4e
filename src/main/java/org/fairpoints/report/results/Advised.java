package org.fairpoints.report.results;

import java.util.List;
import org.fairpoints.decision.trials.TillFile;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.report.sentences.Brief;
import org.jspecify.annotations.Nullable;

/** What every result that gives advice has. */
public interface Advised {
    Brief brief();

    /** The files for the till. */
    List<TillFile> files();

    /** Null where the advice is on a scenario. */
    @Nullable
    Fit fit();
}
