package org.fairpoints.decision.advice;

import java.util.List;
import org.fairpoints.decision.prospects.Reach;
import org.fairpoints.model.CardChain;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Devaluation;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scenario;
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
                of(advice, Whose.YOURS, own, advice.basis().rewards().reach(own), regrets));
    }

    private static Comparison of(Advice advice, Whose whose, Program program, @Nullable Reach reach, Regrets regrets) {
        AdviceBasis basis = advice.basis();
        double devalued = program.isLongerThan(basis.current())
                ? Devaluation.of(holders(basis), basis.scheme().pointsPerVisit(), basis.current(), program)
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

    /** Active customers by their balance in typical visits: as the log ends, or in a known scenario's long run. */
    private static double[] holders(AdviceBasis basis) {
        if (basis.estimate() != null) {
            return basis.estimate().base().holders();
        }

        Scenario scenario = basis.scenario();
        Program current = scenario.stampsFor(basis.current());
        double[] shares = scenario.shares();
        double[] holders = new double[current.threshold() + 1];
        for (int index = 0; index < shares.length; index++) {
            CustomerType type = scenario.types().get(index);
            for (CustomerType.Stratum stratum : type.strata()) {
                double[] byDistance = new CardChain(
                                type.chances(stratum.baseline(), current.threshold()), current.threshold())
                        .stationary();
                for (int distance = 0; distance <= current.threshold(); distance++) {
                    holders[current.balanceAt(distance)] +=
                            basis.customers() * shares[index] * stratum.weight() * byDistance[distance];
                }
            }
        }
        return holders;
    }
}
