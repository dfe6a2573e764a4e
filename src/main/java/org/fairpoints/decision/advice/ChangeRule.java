package org.fairpoints.decision.advice;

import java.util.List;
import java.util.Optional;
import org.fairpoints.decision.prospects.LastingChange;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.decision.prospects.RuledOut;
import org.fairpoints.model.Program;
import org.jspecify.annotations.Nullable;

/**
 * Which lasting changes a log allows. The decision and the table of regret both ask here, so they cannot disagree.
 *
 * @param years the horizon
 */
record ChangeRule(Prospects prospects, Evidence evidence, boolean allowRaise, double years) {
    /** Looking at a trial again and again would sooner or later find a good week, so an early end weighs a loss so many times more. */
    private static final double EARLY_CAUTION = 10;

    /** Null if the change could be advised. */
    @Nullable
    RuledOut ruledOut(Program program) {
        if (!prospects.allows(program, allowRaise)) {
            return RuledOut.RAISE_NOT_ALLOWED;
        }
        return isMeasured(program) ? change(program).ruledOut() : RuledOut.NOT_MEASURED;
    }

    /** The best of the changes that could be advised. */
    Optional<Program> chosen() {
        List<LastingChange> changes = prospects.alternatives(allowRaise).stream()
                .filter(this::isMeasured)
                .map(this::change)
                .toList();
        return LastingChange.chosen(prospects, changes).map(LastingChange::program);
    }

    private boolean isMeasured(Program program) {
        return evidence.pull() != Evidence.PullEvidence.ASSUMED && evidence.supports(prospects.current(), program);
    }

    private LastingChange change(Program program) {
        boolean early = evidence.trial() != null && !evidence.trial().finished();
        return LastingChange.of(prospects, program, evidence.triedLess(), years, early ? EARLY_CAUTION : 1);
    }
}
