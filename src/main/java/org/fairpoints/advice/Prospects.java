package org.fairpoints.advice;

import java.util.List;
import java.util.stream.DoubleStream;
import org.fairpoints.model.Program;
import org.fairpoints.model.ValueCurve;
import org.fairpoints.support.Interval;

/**
 * What each program would earn against today's.
 *
 * @param estimate the best estimate of the values per customer and period
 * @param draws equally likely values; just one for a known scenario
 * @param yearly turns a value per customer and period into money a year
 */
record Prospects(Program current, ValueCurve estimate, List<ValueCurve> draws, double yearly) {
    Program best() {
        return estimate.best();
    }

    private double gain(ValueCurve values, Program program) {
        return yearly * (values.at(program) - values.at(current));
    }

    private DoubleStream gains(Program program) {
        return draws.stream().mapToDouble(values -> gain(values, program));
    }

    /** Money a year from moving to this program. */
    Interval gain(Program program) {
        return Interval.ofDraws(gain(estimate, program), gains(program).toArray());
    }

    double chanceOfGain(Program program) {
        return gains(program).filter(gain -> gain > 0).count() / (double) draws.size();
    }

    /** The mean yearly loss over the draws in which the move loses; 0 if none does. */
    double lossIfWrong(Program program) {
        return gains(program)
                .filter(gain -> gain < 0)
                .map(gain -> -gain)
                .average()
                .orElse(0);
    }

    /** Money a year as things stand. */
    double today() {
        return yearly * estimate.at(current);
    }
}
