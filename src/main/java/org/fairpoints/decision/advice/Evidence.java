package org.fairpoints.decision.advice;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fairpoints.decision.prospects.LastingChange;
import org.fairpoints.decision.trials.ReadOut;
import org.fairpoints.decision.trials.TrialEffect;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.inference.estimation.MeasuredRates;
import org.fairpoints.inference.estimation.Shortfall;
import org.fairpoints.model.Program;
import org.fairpoints.model.Reading;
import org.fairpoints.support.Interval;
import org.jspecify.annotations.Nullable;

/**
 * How far a log can be trusted, as far as a decision needs to know.
 *
 * @param shortfall set where the log is too short or too thin to advise from
 * @param trusted false where the log, the fit or a trial is in doubt
 * @param knowsReading whether the user gave a reading under which the pull alone says what other cards would do
 * @param compared the programs that were measured against today's, and whether each showed a clear rise
 * @param triedLess whether a less generous program was tried by lot
 * @param fewReturn whether hardly anybody would have filled even a short card, in a log long enough for one
 * @param daysWatched for how long the log has watched the card, or the shop if there is no card
 * @param trial the latest, if the log has one
 */
record Evidence(
        @Nullable Shortfall shortfall,
        boolean trusted,
        PullEvidence pull,
        Interval lift,
        boolean knowsReading,
        Map<Program, Boolean> compared,
        boolean triedLess,
        boolean fewReturn,
        int daysWatched,
        @Nullable ReadOut trial) {
    private static final int LONG_LOG_DAYS = 182;
    private static final double FEW_FILL = 0.05;

    /** No shop would run a shorter card. */
    private static final int SHORTEST_CARD_VISITS = 3;

    enum PullEvidence {
        ASSUMED,
        NOT_DETECTED,
        DETECTED
    }

    static Evidence of(AdviceBasis basis) {
        FittedShop estimate = requireNonNull(basis.estimate());
        Fit.Pressure pull = estimate.fit().pressure();
        MeasuredRates rates = estimate.measured();
        return new Evidence(
                estimate.shortfall(),
                estimate.doubts().isEmpty()
                        && (basis.trial() == null
                                || TrialEffect.imbalance(basis.trial().trial(), estimate.ledger())
                                        .isEmpty()),
                estimate.isAssumed()
                        ? PullEvidence.ASSUMED
                        : pull.detected() ? PullEvidence.DETECTED : PullEvidence.NOT_DETECTED,
                pull.lift(),
                estimate.knownReading() != null && estimate.knownReading() != Reading.VALUE,
                basis.compared().stream()
                        .collect(Collectors.toMap(
                                other -> other,
                                other -> rates.showsRise(basis.current(), other, LastingChange.CLEAR_RISE))),
                estimate.ledger().timeline().trials().stream()
                        .anyMatch(tried -> tried.hasControl() && tried.isLessGenerous()),
                basis.daysWatched() >= LONG_LOG_DAYS
                        && basis.history()
                                .near(basis.scheme().ofLength(SHORTEST_CARD_VISITS))
                                .filter(card -> card.customersRewarded()
                                        < FEW_FILL * estimate.ledger().customers())
                                .isPresent(),
                basis.daysWatched(),
                basis.readOut());
    }

    /** Whether something that was measured speaks for a move. Without a comparison in its direction, it takes a stated reading, unless it is an end, whose saving is known exactly. */
    boolean supports(Program current, Program to) {
        boolean poorer = to.isLessGenerousThan(current);
        List<Map.Entry<Program, Boolean>> sameWay = compared.entrySet().stream()
                .filter(other -> other.getKey().isLessGenerousThan(current) == poorer)
                .toList();
        if (sameWay.isEmpty()) {
            return !to.hasCard() || (knowsReading && pull == PullEvidence.DETECTED && current.hasCard());
        }
        return sameWay.stream()
                .anyMatch(other ->
                        LastingChange.isWithinReach(to, current, other.getKey()) && (poorer || other.getValue()));
    }
}
