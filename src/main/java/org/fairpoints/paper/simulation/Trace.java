package org.fairpoints.paper.simulation;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.fairpoints.model.Program;
import org.fairpoints.model.ValueCurve;

/**
 * One run of one policy.
 *
 * @param programs by epoch
 * @param considered the size of a fair policy's set, by epoch
 * @param mixingLoss what the long-run values promise for these thresholds, less what customers were expected to bring
 */
public record Trace(
        Program initial,
        int[] epochs,
        Program[] programs,
        int[] considered,
        ValueCurve trueValues,
        int customers,
        double mixingLoss,
        double pointsDevalued) {
    private double bestValue() {
        return trueValues.at(trueValues.best());
    }

    /** Σ M·(max R − R(N_t)) over the first periods. */
    public double regret(int periods) {
        double best = bestValue();
        double regret = 0;
        int left = periods;
        for (int epoch = 0; epoch < epochs.length && left > 0; left -= epochs[epoch++]) {
            regret += Math.min(left, epochs[epoch]) * Math.max(0, best - trueValues.at(programs[epoch]));
        }
        return customers * regret;
    }

    /** Σ R(N_t) / (T·max R) over the first periods; 1 where nothing can be earned at all. */
    public double performanceRatio(int periods) {
        return bestValue() > 0 ? 1 - regret(periods) / customers / periods / bestValue() : 1;
    }

    /** Each move from one card to another, as a share of the card before. Ending the program is not one. */
    public double[] relativeChanges() {
        DoubleStream.Builder changes = DoubleStream.builder();
        Program before = initial;
        for (Program program : programs) {
            if (!program.equals(before) && program.hasCard()) {
                changes.add((program.threshold() - before.threshold()) / (double) before.threshold());
            }
            before = program;
        }
        return changes.build().toArray();
    }

    /** How many times the threshold was raised. */
    public int increases() {
        return (int)
                Arrays.stream(relativeChanges()).filter(change -> change > 0).count();
    }
}
