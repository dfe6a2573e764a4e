package org.fairpoints.decision.advice;

import java.util.List;
import org.fairpoints.decision.prospects.Reach;
import org.fairpoints.model.Devaluation;
import org.fairpoints.model.Program;
import org.fairpoints.support.Interval;
import org.jspecify.annotations.Nullable;

/**
 * One threshold, for setting the user's own beside the advised one and today's.
 *
 * @param threshold null for no program
 * @param gain in the second year, against today
 * @param regret over the horizon, against knowing the truth today
 * @param pointsDevalued what customers would lose of the points that they hold; above 0 only for a raise
 */
public record Comparison(
        Whose whose,
        @Nullable Integer threshold,
        Interval gain,
        double chanceOfGain,
        Interval regret,
        @Nullable Reach reach,
        long pointsDevalued) {
    /** With a trial to come, the advised one is the card that it tries. */
    public enum Whose {
        TODAY,
        ADVISED,
        YOURS
    }

    /** Empty if the user has no threshold of their own, or if the figures would be guesswork. */
    public static List<Comparison> of(Advice advice, @Nullable Program own, Reach.Compared known, Regrets regrets) {
        if (own == null || advice.isGuesswork()) {
            return List.of();
        }
        return List.of(
                of(advice, Whose.TODAY, advice.basis().current(), known.today(), regrets),
                of(advice, Whose.ADVISED, advice.target(), known.advised(), regrets),
                of(
                        advice,
                        Whose.YOURS,
                        own,
                        own.hasCard() ? advice.basis().rewards().reach(own) : null,
                        regrets));
    }

    private static Comparison of(Advice advice, Whose whose, Program program, @Nullable Reach reach, Regrets regrets) {
        AdviceBasis basis = advice.basis();
        double devalued = program.isLongerThan(basis.current())
                ? Devaluation.of(basis.holders(), basis.scheme().pointsPerVisit(), basis.current(), program)
                        .points()
                : 0;
        return new Comparison(
                whose,
                program.orNull(),
                advice.prospects().gain(program),
                advice.prospects().chanceOfGain(program),
                regrets.of(program),
                reach,
                Math.round(devalued));
    }
}
