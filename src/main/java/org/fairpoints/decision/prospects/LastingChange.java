package org.fairpoints.decision.prospects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.inference.likelihood.Matrices;
import org.fairpoints.model.Program;
import org.jspecify.annotations.Nullable;

/**
 * A lasting change, judged by its gain-loss ratio: the posterior mean gain over the expected loss E[max(−gain, 0)].
 *
 * @param gains by draw, its mean gain a year
 * @param losses by draw, max(−gain, 0)
 * @param lossWeight the least ratio at which it is safe enough
 * @param leastGain the least mean gain that is worth the trouble
 */
public record LastingChange(Program program, double[] gains, double[] losses, double lossWeight, double leastGain) {
    /** A cut cannot be taken back. With normal errors, this weight asks for a chance of about 89% that it pays. */
    static final double WEIGHT_OF_LASTING_LOSS = 20;

    /** A first card, a longer one or none can be undone without taking a stamp. This asks for about 80%. */
    private static final double WEIGHT_OF_PASSING_LOSS = 7;

    /** Among changes that are safe enough, a loss counts so many more times than a gain. */
    static final double WEIGHT_IN_MERIT = 3;

    /** The share of the margin that a change must gain to be worth new cards and telling customers. */
    private static final double LEAST_GAIN = 0.015;

    /** A less generous program also costs goodwill, which no log shows. */
    private static final double LEAST_GAIN_OF_RAISE = 0.02;

    /** A cut or a launch needs a measured rise in visits, or in customers who stay, of so many standard errors. Chance gives each about 1 time in 160. */
    public static final double CLEAR_RISE = 2.5;

    /** A change goes no further than by this factor beyond a card that was tried. */
    private static final double FURTHEST_BEYOND = 1.7;

    /**
     * Judges a change.
     *
     * @param triedLess whether a less generous program was tried by lot. Without that, more can be wrong than the draws hold, so such a change is judged like a cut.
     * @param years those over which it is judged, and so those over which the stamps that it has to honour are spread
     * @param caution multiplies the weight of a loss
     */
    public static LastingChange of(
            Prospects prospects, Program program, boolean triedLess, double years, double caution) {
        double[] gains = MathArrays.scale(1 / years, prospects.totals(program, years));
        boolean poorer = program.isLessGenerousThan(prospects.current());
        return new LastingChange(
                program,
                gains,
                Arrays.stream(gains).map(gain -> Math.max(0, -gain)).toArray(),
                caution
                        * ((poorer ? triedLess : !prospects.current().hasCard())
                                ? WEIGHT_OF_PASSING_LOSS
                                : WEIGHT_OF_LASTING_LOSS),
                Math.abs(prospects.today()) * (poorer ? LEAST_GAIN_OF_RAISE : LEAST_GAIN));
    }

    /** Stated types are advised on any gain, however small. */
    public LastingChange forAnyGain() {
        return new LastingChange(program, gains, losses, lossWeight, 0);
    }

    /** The best of these changes, with all draws as likely as each other. */
    public static Optional<LastingChange> chosen(Prospects prospects, List<LastingChange> changes) {
        double[] alike = new double[prospects.outlooks().all().size()];
        Arrays.fill(alike, 1.0 / alike.length);
        return chosen(prospects, changes, alike);
    }

    /** Null if it is safe enough. */
    public @Nullable RuledOut ruledOut() {
        double gain = StatUtils.mean(gains);
        return gain <= leastGain
                ? RuledOut.GAIN_TOO_SMALL
                : gain <= lossWeight * StatUtils.mean(losses) ? RuledOut.TOO_RISKY : null;
    }

    /**
     * Of the changes that are safe enough, the one of most merit. A cut stops at the longest card that has about as much, since it can still go on later. A merit is the mean gain, less
     * a multiple of the expected loss.
     *
     * @param shares how likely each draw is
     */
    public static Optional<LastingChange> chosen(Prospects prospects, List<LastingChange> changes, double[] shares) {
        record Judged(LastingChange change, double gain, double loss) {
            double merit() {
                return gain - WEIGHT_IN_MERIT * loss;
            }
        }
        double negligible = prospects.negligible();
        List<Judged> safe = new ArrayList<>();
        for (LastingChange change : changes) {
            double gain = Matrices.dot(shares, change.gains);
            double loss = gain > change.leastGain ? Matrices.dot(shares, change.losses) : Double.POSITIVE_INFINITY;
            if (gain > change.lossWeight * loss) {
                safe.add(new Judged(change, gain, loss));
            }
        }
        if (safe.size() < 2) {
            return safe.stream().map(Judged::change).findFirst();
        }
        double most = safe.stream().mapToDouble(Judged::merit).max().orElse(0);
        return safe.stream()
                .filter(judged -> judged.merit()
                        >= most - (judged.change.program.isLessGenerousThan(prospects.current()) ? 0 : negligible))
                .map(Judged::change)
                .min(Comparator.comparingDouble(change -> generosity(change.program)));
    }

    /** Whether a comparison of today's program with another says enough about a third to go there. */
    public static boolean isWithinReach(Program program, Program current, Program compared) {
        if (compared.isLessGenerousThan(current)) {
            return program.isLessGenerousThan(current) && FURTHEST_BEYOND * generosity(program) >= generosity(compared);
        }
        // A first card is never longer than one that was seen to work, since a card whose reward nobody sees may do
        // nothing.
        return current.isLessGenerousThan(program)
                && generosity(program) <= FURTHEST_BEYOND * generosity(compared)
                && (current.hasCard() || !program.isLongerThan(compared));
    }

    private static double generosity(Program program) {
        return program.hasCard() ? 1.0 / program.threshold() : 0;
    }
}
