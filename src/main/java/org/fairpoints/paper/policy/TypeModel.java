package org.fairpoints.paper.policy;

import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Link;
import org.fairpoints.model.ValueCurve;

/**
 * What a learner believes about one type: a link and the baselines, with α and β unknown in a box. The likelihood is not
 * concave once φ is clipped, so it is tabulated on a grid over the whole box, once for all runs.
 */
public final class TypeModel {
    static final int SIDE = 21;
    public static final int GRID_POINTS = SIDE * SIDE;

    /** Keeps a logarithm finite where the model calls a thing impossible and it happened. */
    private static final double LEAST_CHANCE = 1e-9;

    final Link link;
    final ParameterBox box;
    final List<Cohort> cohorts;
    final int maxThreshold;
    private final Economics economics;

    /** By cohort and distance, then by grid point, so that adding one distance's counts is one pass over an array. */
    private final double[][] logVisit;

    private final double[][] logMiss;
    private final ValueCurve[] gridValues = new ValueCurve[GRID_POINTS];

    TypeModel(Link link, ParameterBox box, List<Cohort> cohorts, int maxThreshold, Economics economics) {
        this.link = link;
        this.box = box;
        this.cohorts = cohorts;
        this.maxThreshold = maxThreshold;
        this.economics = economics;
        this.logVisit = new double[cohorts.size() * (maxThreshold + 1)][GRID_POINTS];
        this.logMiss = new double[logVisit.length][GRID_POINTS];
        double[] chances = new double[maxThreshold + 1];
        // Points run through β for the smallest α first: the order in which ties are broken.
        for (int point = 0; point < GRID_POINTS; point++) {
            double alpha = alpha(Math.floorDiv(point, SIDE));
            double beta = beta(point % SIDE);
            double[] values = new double[maxThreshold + 1];
            for (int index = 0; index < cohorts.size(); index++) {
                Cohort cohort = cohorts.get(index);
                link.fill(cohort.baseline(), alpha, beta, chances, chances.length);
                economics.addValues(cohort.baseline(), chances, cohort.shareOfType(), values);
                for (int distance = 0; distance < chances.length; distance++) {
                    logVisit[index * chances.length + distance][point] = log(chances[distance]);
                    logMiss[index * chances.length + distance][point] = log(1 - chances[distance]);
                }
            }
            gridValues[point] = ValueCurve.of(values);
        }
    }

    private static double log(double chance) {
        return FastMath.log(chance > LEAST_CHANCE ? chance : LEAST_CHANCE);
    }

    /** α and β at a position on the grid, from 0 to {@code SIDE - 1}. β is multiplied by the distance, so its steps start small. */
    double alpha(double position) {
        return box.alpha().at(position / (SIDE - 1));
    }

    double beta(double position) {
        return box.beta().at(position * position / ((SIDE - 1) * (SIDE - 1)));
    }

    /**
     * The share of the box that a grid point stands for, up to a constant. β grows with the square of the column, so a
     * column c is c wide, and the first, from 0 to ½, is ½²/2. Points on an edge stand for half a step.
     */
    static double area(int point) {
        int row = point / SIDE;
        int column = point % SIDE;
        return (row == 0 || row == SIDE - 1 ? 0.5 : 1)
                * (column == 0 ? 0.125 : column == SIDE - 1 ? column / 2.0 : column);
    }

    /** The log-likelihood at every grid point. */
    double[] gridLikelihood(List<Counts> counts) {
        double[] sums = new double[GRID_POINTS];
        for (int index = 0; index < cohorts.size(); index++) {
            for (int distance = 0; distance <= maxThreshold; distance++) {
                double visits = counts.get(index).visits()[distance];
                double misses = counts.get(index).misses()[distance];
                if (visits + misses > 0) {
                    double[] visit = logVisit[index * (maxThreshold + 1) + distance];
                    double[] miss = logMiss[index * (maxThreshold + 1) + distance];
                    for (int point = 0; point < sums.length; point++) {
                        sums[point] += visits * visit[point] + misses * miss[point];
                    }
                }
            }
        }
        return sums;
    }

    /**
     * The log-likelihood Σ visits(τ)·log φ(τ) + misses(τ)·log(1 − φ(τ)), over the cohorts and distances. {@code chances}
     * is scratch space of {@code maxThreshold + 1}.
     */
    double likelihood(double alpha, double beta, List<Counts> counts, double[] chances) {
        double sum = 0;
        for (int index = 0; index < cohorts.size(); index++) {
            double[] visits = counts.get(index).visits();
            double[] misses = counts.get(index).misses();
            int seen = visits.length;
            while (seen > 0 && visits[seen - 1] + misses[seen - 1] == 0) {
                seen--;
            }
            link.fill(cohorts.get(index).baseline(), alpha, beta, chances, seen);
            // Far from the reward, and where clipped, the chance repeats: one pair of logarithms serves the whole run.
            double visitsInRun = 0;
            double missesInRun = 0;
            for (int distance = 0; distance < seen; distance++) {
                visitsInRun += visits[distance];
                missesInRun += misses[distance];
                if (distance + 1 == seen || chances[distance + 1] != chances[distance]) {
                    sum += (visitsInRun > 0 ? visitsInRun * log(chances[distance]) : 0)
                            + (missesInRun > 0 ? missesInRun * log(1 - chances[distance]) : 0);
                    visitsInRun = 0;
                    missesInRun = 0;
                }
            }
        }
        return sum;
    }

    ValueCurve gridValues(int point) {
        return gridValues[point];
    }

    ValueCurve values(double alpha, double beta) {
        double[] values = new double[maxThreshold + 1];
        double[] chances = new double[maxThreshold + 1];
        for (Cohort cohort : cohorts) {
            link.fill(cohort.baseline(), alpha, beta, chances, chances.length);
            economics.addValues(cohort.baseline(), chances, cohort.shareOfType(), values);
        }
        return ValueCurve.of(values);
    }
}
