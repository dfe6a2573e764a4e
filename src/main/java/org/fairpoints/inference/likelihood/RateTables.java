package org.fairpoints.inference.likelihood;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.model.Rates;

/**
 * The model at one parameter vector. An active customer's rate in a period is
 *
 * <pre>own rate · calendar · e^(−fading·age) · habit · state · e^(pullByRate·z·nearness) · after a reward · in a trial · novelty</pre>
 *
 * and their hazard of leaving in it is leaveTime·e^(−lockIn·(share of the card held − ½)), times the factor of their {@link Tenure}.
 */
public final class RateTables {
    final double[] parameters;
    final OwnRates ownRates;

    /** By node of {@link OwnRates}. */
    final double[] logOwnRate = new double[OwnRates.NODES];

    final double[][] ownRateDerivatives = new double[OwnRates.NODES][];

    /** By node, then by state: the own rate, times what makes this customer's pull differ from the median one's. */
    final double[][] nodeRate = new double[OwnRates.NODES][];

    final double[] nearness;

    /** By stamps held. */
    final double[] hazard;

    final Tenure tenure;
    final double[] shareHeldLessHalf;

    /** The years from the log's start to the middle of each block. */
    final double[] blockYears;

    final double periodsPerYear;

    private final double[] blockEndYears;
    private final double[] blockFactor;
    private final double[] noveltyFactor;
    private final double[] stateFactor;
    private final double[] habitFactor = new double[Habit.SETTLED + 1];

    private final double[] trialFactor;
    private final double rewardFactor;

    public RateTables(FitContext context, double[] parameters) {
        ParameterLayout layout = context.layout();
        this.parameters = parameters;
        this.ownRates = OwnRates.of(parameters);
        this.periodsPerYear = context.calendar().openPeriodsPerYear();
        this.nearness = IntStream.range(0, layout.states())
                .mapToDouble(context.states()::nearness)
                .toArray();
        this.blockYears = IntStream.range(0, layout.blocks())
                .mapToDouble(block -> context.calendar().middleOf(block) / periodsPerYear)
                .toArray();
        this.blockEndYears = IntStream.rangeClosed(1, layout.blocks())
                .mapToDouble(next ->
                        context.calendar().openPeriods(0, context.calendar().startOf(next)) / periodsPerYear)
                .toArray();
        // Age is counted to the middle of a block, so that it does not depend on when a wait happens to end.
        this.blockFactor = exp(
                layout.blocks(),
                block -> parameters[layout.block(block)] - parameters[ParameterLayout.FADING] * blockYears[block]);
        this.noveltyFactor = exp(
                layout.blocks(),
                block -> parameters[ParameterLayout.NOVELTY] * context.trials().newnessIn(block));
        this.stateFactor = exp(layout.states(), state -> parameters[layout.state(state)]);
        double[] habit = Arrays.copyOfRange(parameters, ParameterLayout.FIRST_HABIT, ParameterLayout.FIRST_BLOCK);
        Arrays.setAll(
                habitFactor, stage -> FastMath.exp(Matrices.dot(context.habit().terms(stage), habit)));
        this.trialFactor = exp(
                layout.blocks(),
                block -> layout.trials() == 0
                        ? 0
                        : parameters[layout.trial(context.trials().trialIn(block))]);
        this.rewardFactor = FastMath.exp(parameters[ParameterLayout.AFTER_REWARD]);
        int card = context.mainLength();
        this.shareHeldLessHalf = IntStream.rangeClosed(0, context.mostStamps())
                .mapToDouble(held -> card == 0 ? 0 : held / (double) card - 0.5)
                .toArray();
        this.hazard = MathArrays.scale(
                parameters[ParameterLayout.LEAVE_TIME] / periodsPerYear,
                exp(shareHeldLessHalf.length, held -> -parameters[ParameterLayout.LOCK_IN] * shareHeldLessHalf[held]));
        this.tenure = Tenure.of(context, parameters);
        fillNodes();
    }

    private static double[] exp(int count, IntToDoubleFunction log) {
        return IntStream.range(0, count)
                .mapToDouble(index -> FastMath.exp(log.applyAsDouble(index)))
                .toArray();
    }

    private void fillNodes() {
        double byRate = parameters[ParameterLayout.PULL_BY_RATE];
        double[] tilt = exp(nearness.length, state -> byRate * OwnRates.z(0) * nearness[state]);
        double[] tiltPerNode = exp(nearness.length, state -> byRate * OwnRates.STEP * nearness[state]);
        for (int node = 0; node < OwnRates.NODES; node++) {
            logOwnRate[node] = ownRates.logRate(OwnRates.z(node));
            ownRateDerivatives[node] = ownRates.derivatives(OwnRates.z(node));
            nodeRate[node] = MathArrays.scale(FastMath.exp(logOwnRate[node]), tilt);
            tilt = MathArrays.ebeMultiply(tilt, tiltPerNode);
        }
    }

    /** Fading counts from a customer's first visit, so it gives back what the blocks take for the time before it. */
    double joinFactor(double yearsBefore) {
        return FastMath.exp(parameters[ParameterLayout.FADING] * yearsBefore);
    }

    /** All that multiplies {@link #nodeRate} in a spell, but for {@link #joinFactor}. */
    double factor(Spell spell) {
        double usual = blockFactor[spell.block] * stateFactor[spell.state] * habitFactor[spell.stage];
        return !spell.has(Histories.RATE_FLAGS)
                ? usual
                : usual
                        * (spell.has(Histories.AFTER_REWARD) ? rewardFactor : 1)
                        * (spell.has(Histories.IN_TRIAL) ? trialFactor[spell.block] : 1)
                        * (spell.has(Histories.BETTER_OFFER) ? noveltyFactor[spell.block] : 1);
    }

    /** The years since a first visit, as a mean over a block. So it does not depend on when a wait ends. */
    double meanTenure(int block, double yearsBefore) {
        double sinceMiddle = blockYears[block] - yearsBefore;
        double halfToEnd = (blockEndYears[block] - yearsBefore) / 2;
        return sinceMiddle > halfToEnd ? sinceMiddle : halfToEnd;
    }

    double hazard(Histories.Exits exits) {
        return exits.firstVisits() * parameters[ParameterLayout.LEAVE_FIRST]
                + exits.earlyVisits() * parameters[ParameterLayout.LEAVE_EARLY]
                + exits.visits() * parameters[ParameterLayout.LEAVE_VISIT]
                + exits.rewards() * parameters[ParameterLayout.LEAVE_REWARD];
    }

    /** A customer's own rate, with their habit and fading, but with no card and at the calendar's mean. */
    public double settledRate(int node, int visitsSoFar, double ageInPeriods) {
        return FastMath.exp(logOwnRate[node] - parameters[ParameterLayout.FADING] * ageInPeriods / periodsPerYear)
                * habitFactor[Habit.stage(visitsSoFar)];
    }

    /** What a state of the card multiplies that by, for a customer at this node. */
    public double cardFactor(int node, int state, boolean afterReward) {
        return nodeRate[node][state]
                / nodeRate[node][CardStates.NO_CARD]
                * stateFactor[state]
                * (afterReward ? rewardFactor : 1);
    }

    public double hazard(int stampsHeld) {
        return hazard[stampsHeld];
    }

    /** The chance of leaving for good after a customer's visit of this number. */
    public double leavesAfterVisit(int number, boolean reward, boolean hiddenReward) {
        return Rates.toChance(hazard(Histories.Exits.after(number, reward, hiddenReward)));
    }
}
