package org.fairpoints.decision.prospects;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.inference.estimation.Draws;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Outlook;
import org.fairpoints.model.Program;
import org.fairpoints.model.ValueCurve;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Range;

/**
 * What each program would earn against today's. Every estimate is the mean over the draws.
 *
 * @param outlooks just one draw for a known scenario
 * @param ofToday the outlook of today's customers alone
 * @param leavers by draw, the share of them who would leave over a less generous program
 * @param scale what the outlooks have been multiplied by, to match the shop's sales
 * @param yearly turns a value per customer and period into money a year
 * @param today money a year, as things stand
 * @param paths a cache of the programs' values by step and then by draw, since planning a trial sums the same few again and again
 */
public record Prospects(
        Program current,
        Draws<Outlook> outlooks,
        Outlook ofToday,
        TransitionCosts transitionCosts,
        double[] leavers,
        Calibration scale,
        double yearly,
        double today,
        MoneyRanges money,
        Map<Program, double[][]> paths) {
    /** A gain below this share of today's value is not worth a change. */
    private static final double NEGLIGIBLE = 0.0025;

    /** With a smaller chance to pay, a program is not worth finding out about. */
    private static final double LEAST_CHANCE_TO_PAY = 0.1;

    public int maxThreshold() {
        return outlooks.best().lasting().maxThreshold();
    }

    /** No program, and then every card that is valued, from the shortest up. */
    public List<Program> programs() {
        return outlooks.best().lasting().ladder().programs();
    }

    /** By draw, the money in the second year from moving to this program. */
    public double[] gains(Program program) {
        double[] gains = new double[leavers.length];
        for (int draw = 0; draw < gains.length; draw++) {
            ValueCurve values = outlooks.all().get(draw).lasting();
            gains[draw] = values.at(program) - values.at(current);
        }
        return inMoney(gains, program, ofToday.lasting().at(program), money.extraCost(program, current));
    }

    /** By draw, the money in all over so many years from moving now, with the stamps already held paid for. */
    public double[] totals(Program program, double years) {
        double[][] then = paths.computeIfAbsent(program, this::byStep);
        double[][] now = paths.computeIfAbsent(current, this::byStep);
        double[] totals = new double[leavers.length];
        for (int step = 0; step < then.length && Outlook.yearsOf(step, years) > 0; step++) {
            double span = Outlook.yearsOf(step, years);
            double[] moved = then[step];
            double[] kept = now[step];
            for (int draw = 0; draw < totals.length; draw++) {
                totals[draw] += span * (moved[draw] - kept[draw]);
            }
        }
        return inMoney(
                totals,
                program,
                ofToday.total(program, years),
                years * money.extraCost(program, current)
                        + (years > 0 && program.isLessGenerousThan(current)
                                ? transitionCosts.costOfFinishing(current, program)
                                : 0));
    }

    private double[][] byStep(Program program) {
        double[][] byStep = new double[Outlook.STEPS + 1][leavers.length];
        for (int draw = 0; draw < leavers.length; draw++) {
            double[] path = outlooks.all().get(draw).path(program);
            for (int step = 0; step < path.length; step++) {
                byStep[step][draw] = path[step];
            }
        }
        return byStep;
    }

    /** In place. Those who leave over a less generous program take their part of today's customers' value with them. */
    private double[] inMoney(double[] gains, Program program, double ofTodays, double cost) {
        double atStake = program.isLessGenerousThan(current) ? ofTodays : 0;
        for (int draw = 0; draw < gains.length; draw++) {
            gains[draw] = yearly * (gains[draw] - leavers[draw] * atStake) - cost;
        }
        return gains;
    }

    /**
     * By draw, what trying a program on everybody would earn, with the cards honoured afterwards and those who leave over it. The
     * program's running cost is left out, since it does not go by the share of customers in a trial.
     */
    public double[] trialTotals(Program tried, double years, double horizonYears) {
        boolean poorer = tried.isLessGenerousThan(current);
        double yearsOnTried = years * transitionCosts.shareOnTrial(tried, current, years);
        double[] totals = poorer ? MathArrays.scale(yearsOnTried, from(current).gains(tried)) : totals(tried, years);
        double runningCost = yearsOnTried * money.extraCost(tried, current);
        double afterwards = transitionCosts.costAfterTrial(tried, current, years);
        double atStake = poorer ? yearly * ofToday.total(current, horizonYears) : 0;
        Arrays.setAll(totals, draw -> totals[draw] + runningCost - afterwards - leavers[draw] * atStake);
        return totals;
    }

    public Interval gain(Program program) {
        return Interval.ofMean(gains(program));
    }

    /** The same prospects against another baseline. Nobody leaves in protest, since this compares two programs and does not move between them. */
    public Prospects from(Program program) {
        return new Prospects(
                program,
                outlooks,
                ofToday,
                transitionCosts,
                new double[leavers.length],
                scale,
                yearly,
                today,
                money,
                paths);
    }

    /** The share of today's customers whose leaving would use up what a move gains over so many years. */
    public double breakEvenLeavers(Program program, double years) {
        return new Range(0, 1)
                .clamp(StatUtils.mean(from(current).totals(program, years))
                        / Math.max(1e-12, yearly * ofToday.total(program, years)));
    }

    public double chanceOfGain(Program program) {
        return Arrays.stream(gains(program)).filter(gain -> gain > 0).count() / (double) leavers.length;
    }

    /** Whether a program may well pay, and knowing the truth about it would be worth something: E[max(gain, 0)] is not negligible. */
    public boolean isOpenQuestion(Program program) {
        return chanceOfGain(program) >= LEAST_CHANCE_TO_PAY
                && Arrays.stream(gains(program))
                                .map(gain -> Math.max(0, gain))
                                .average()
                                .orElseThrow()
                        >= 2 * negligible();
    }

    /** The mean yearly loss over the draws in which the move loses; 0 if none does. */
    public double lossIfWrong(Program program) {
        return Arrays.stream(gains(program))
                .filter(gain -> gain < 0)
                .map(gain -> -gain)
                .average()
                .orElse(0);
    }

    /** The program whose expected value is highest. */
    public Program best() {
        return outlooks.best()
                .lasting()
                .valuing(program -> today + StatUtils.mean(gains(program)))
                .best();
    }

    /** By draw, the program that gains most by this measure. */
    public List<Program> bestByDraw(Function<Program, double[]> gains) {
        Program[] best = new Program[leavers.length];
        double[] most = new double[best.length];
        Arrays.fill(best, current);
        for (Program program : programs()) {
            double[] own = gains.apply(program);
            for (int draw = 0; draw < best.length; draw++) {
                if (own[draw] > most[draw]) {
                    most[draw] = own[draw];
                    best[draw] = program;
                }
            }
        }
        return List.of(best);
    }

    /** The least money a year that is worth a change. */
    public double negligible() {
        return NEGLIGIBLE * Math.abs(today());
    }

    /** The programs other than today's that the shop may move to. */
    public List<Program> alternatives(boolean allowRaise) {
        return programs().stream()
                .filter(program -> !program.equals(current) && allows(program, allowRaise))
                .toList();
    }

    /** A longer card devalues the stamps held, so the user has to allow it. */
    public boolean allows(Program program, boolean allowRaise) {
        return allowRaise || !program.isLongerThan(current);
    }
}
