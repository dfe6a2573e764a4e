package org.fairpoints.paper.simulation;

import java.util.ArrayList;
import java.util.List;
import org.fairpoints.model.Program;
import org.fairpoints.model.ValueCurve;
import org.fairpoints.paper.policy.Policy;
import org.fairpoints.paper.tally.RegretTally;
import org.fairpoints.paper.tally.Tally;
import org.fairpoints.support.Interval;

/** Gathers one policy's traces into an {@link Outcome}. */
final class OutcomeTally {
    private record EpochTally(
            int start, int periods, Tally.Histogram thresholds, Tally.Mean regret, Tally.Mean setSize) {}

    private final Policy policy;
    private final int horizon;
    private final RegretTally regret;
    private final Tally.Mean ratio;
    private final Tally.Mean mixingLoss;
    private final Tally.Mean changes;
    private final Tally.Mean changeSize;
    private final Tally.Mean increases;
    private final Tally.Mean increaseSize;
    private final Tally.Mean pointsDevalued;
    private final List<EpochTally> epochs = new ArrayList<>();

    OutcomeTally(Tally tally, Policy policy, SimulationConfig config, ValueCurve values) {
        this.policy = policy;
        this.horizon = config.horizon();
        double perPeriod = config.customers() * values.largestMagnitude();
        this.regret = new RegretTally(tally, perPeriod * horizon);
        this.ratio = tally.mean(1);
        this.mixingLoss = tally.mean(perPeriod * horizon);
        this.changes = tally.mean(1);
        this.changeSize = tally.mean(1);
        this.increases = tally.mean(1);
        this.increaseSize = tally.mean(1);
        this.pointsDevalued = tally.mean(config.customers());
        int elapsed = 0;
        for (int periods : config.epochs()) {
            epochs.add(new EpochTally(
                    elapsed + 1,
                    periods,
                    tally.histogram(values.maxThreshold() + 1),
                    tally.mean(perPeriod * (elapsed + periods)),
                    tally.mean(1)));
            elapsed += periods;
        }
    }

    void add(Trace trace) {
        regret.add(trace.regret(horizon));
        ratio.add(trace.performanceRatio(horizon));
        mixingLoss.add(trace.mixingLoss());
        pointsDevalued.add(trace.pointsDevalued());
        double[] moves = trace.relativeChanges();
        for (double move : moves) {
            changeSize.add(Math.abs(move));
            if (move > 0) {
                increaseSize.add(move);
            }
        }
        changes.add(moves.length);
        increases.add(trace.increases());
        for (int index = 0; index < epochs.size(); index++) {
            EpochTally epoch = epochs.get(index);
            epoch.thresholds().add(trace.programs()[index].threshold());
            epoch.regret().add(trace.regret(epoch.start() - 1 + epoch.periods()));
            epoch.setSize().add(trace.considered()[index]);
        }
    }

    Outcome outcome() {
        List<Outcome.Epoch> path = new ArrayList<>();
        double before = 0;
        boolean hasSet = policy == Policy.FAIR_GREEDY || policy == Policy.FAIR_GREEDY_FRESH;
        for (EpochTally epoch : epochs) {
            Tally.Histogram thresholds = epoch.thresholds();
            Interval soFar = epoch.regret().interval();
            path.add(new Outcome.Epoch(
                    path.size() + 1,
                    epoch.start(),
                    epoch.periods(),
                    new Program(thresholds.quantile(0.5)).orNull(),
                    new Program(thresholds.quantile(0.05)).orNull(),
                    new Program(thresholds.quantile(0.95)).orNull(),
                    thresholds.share(Program.NONE.threshold(), 1),
                    new Interval(soFar.estimate(), Math.max(0, soFar.low()), soFar.high()),
                    Math.max(0, soFar.estimate() - before) / epoch.periods(),
                    hasSet ? epoch.setSize().value() : null));
            before = soFar.estimate();
        }
        return new Outcome(
                policy,
                regret.mean(),
                regret.worstDecile(),
                ratio.value(),
                regret.mean().estimate() + mixingLoss.value(),
                mixingLoss.value(),
                changes.value(),
                changeSize.value(),
                increases.value(),
                increaseSize.value(),
                pointsDevalued.value(),
                path.get(path.size() - 1).ended(),
                path);
    }
}
