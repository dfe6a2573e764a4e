package org.fairpoints.decision.trials;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.inference.likelihood.Matrices;
import org.fairpoints.model.Outlook;
import org.fairpoints.model.Program;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Range;

/**
 * One trial that could be run, and what would come of it.
 *
 * @param clarity how many standard errors from 0 the effect would be, at the high end of its range
 * @param values in each draw, the money gained over the horizon by running it and acting on it, against changing nothing
 */
public record TrialDesign(
        Program card, int days, double share, Interval cost, double chanceToSettle, double clarity, double[] values) {
    /** What the trial may show is tried at so many points, out to three standard errors beyond every draw. */
    private static final int OUTCOMES = 48;

    /** After the trial the shop may move to the tried card, or to one of so many longer ones that risk less. */
    private static final int LONGER_CARDS = 4;

    /** A card that the shop may move to afterwards. The arrays are by draw. */
    private record Move(double[] gains, double[] pays, double[] totals) {
        static Move of(Prospects prospects, Program card, double years) {
            List<Outlook> draws = prospects.outlooks().all();
            double[] gains = draws.stream()
                    .mapToDouble(outlook -> prospects.gain(outlook, card))
                    .toArray();
            return new Move(
                    gains,
                    Arrays.stream(gains).map(gain -> gain > 0 ? 1 : 0).toArray(),
                    draws.stream()
                            .mapToDouble(outlook -> prospects.total(outlook, card, years))
                            .toArray());
        }
    }

    /**
     * Goes through what the trial might measure. At each outcome the draws are weighed by how well they explain it, and the
     * shop makes the best move that then gains in 95% of them.
     *
     * @param effects what the trial measures in each draw, with the standard error {@code error}
     */
    static TrialDesign of(
            Prospects prospects,
            Program card,
            int days,
            double share,
            double[] effects,
            double error,
            double horizonYears) {
        double years = Math.min(horizonYears, days / 365.0);
        List<Move> moves = prospects.fairCards().stream()
                .filter(other -> other.threshold() >= card.threshold())
                .limit(1 + LONGER_CARDS)
                .map(other -> Move.of(prospects, other, horizonYears - years))
                .toList();
        DoubleSummaryStatistics span = Arrays.stream(effects).summaryStatistics();
        Range outcomes = new Range(span.getMin() - 3 * error, span.getMax() + 3 * error);
        // An error finer than the spacing of the outcomes could fall between them.
        double spread = Math.max(error, outcomes.width() / OUTCOMES);
        double[] all = new double[effects.length];
        double[] afterwards = new double[effects.length];
        // If the card is already sure not to pay, finding that again settles nothing.
        boolean mayPay = prospects.chanceOfGain(card) > 1 - Prospects.SURE;
        double settled = 0;
        for (int outcome = 0; outcome < OUTCOMES; outcome++) {
            double[] weights = likelihoods(outcomes.at((outcome + 0.5) / OUTCOMES), effects, spread);
            double total = Arrays.stream(weights).sum();
            Optional<Move> made = moves.stream()
                    .filter(move -> Matrices.dot(weights, move.pays) >= Prospects.SURE * total
                            && Matrices.dot(weights, move.gains) >= prospects.negligible() * total)
                    .max(Comparator.comparingDouble(move -> Matrices.dot(weights, move.gains)));
            made.ifPresent(move -> Matrices.add(afterwards, 1, MathArrays.ebeMultiply(weights, move.totals)));
            Matrices.add(all, 1, weights);
            settled += made.isPresent()
                            || (mayPay && Matrices.dot(weights, moves.get(0).pays) <= (1 - Prospects.SURE) * total)
                    ? total
                    : 0;
        }
        double[] values = MathArrays.ebeDivide(afterwards, all);
        Matrices.add(values, share, Move.of(prospects, card, years).totals);
        Interval cost = prospects.outlooks().interval(outlook -> -share * prospects.total(outlook, card, days / 365.0));
        return new TrialDesign(
                card,
                days,
                share,
                cost,
                Math.min(1, settled / Arrays.stream(all).sum()),
                Interval.ofDraws(0, effects).high() / error,
                values);
    }

    private static double[] likelihoods(double measured, double[] effects, double error) {
        double[] likelihoods = new double[effects.length];
        for (int draw = 0; draw < effects.length; draw++) {
            double z = (measured - effects[draw]) / error;
            likelihoods[draw] = Math.abs(z) > 5 ? 0 : FastMath.exp(-z * z / 2);
        }
        return likelihoods;
    }

    /** For a known scenario, where a trial could only confirm what is known. */
    public static TrialDesign confirming(Prospects prospects, Program card, double horizonYears) {
        return of(prospects, card, TrialPlanner.FEWEST_DAYS, 0.5, new double[1], 1, horizonYears);
    }

    /** The mean over the draws. */
    double value() {
        return Arrays.stream(values).average().orElseThrow();
    }

    public TrialPlan startingOn(LocalDate from) {
        return new TrialPlan(card.threshold(), share, from, from.plusDays(days - 1L), cost, chanceToSettle);
    }
}
