package org.fairpoints.paper.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.fairpoints.model.Program;
import org.fairpoints.model.ValueCurves;
import org.fairpoints.paper.policy.Beliefs;
import org.fairpoints.paper.policy.Cohort;
import org.fairpoints.paper.policy.Counts;
import org.fairpoints.paper.policy.GreedyPolicy;
import org.fairpoints.paper.policy.LearningRules;
import org.fairpoints.paper.policy.Lookahead;
import org.fairpoints.paper.policy.Policy;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** Runs policies in a simulated shop. One instance serves any number of runs, on any thread. */
public final class Simulator {
    private final SimulationConfig config;
    private final int[] epochs;
    private final List<Cohort> cohorts;
    private @Nullable Beliefs beliefs;

    public Simulator(SimulationConfig config) {
        this.config = config;
        this.epochs = config.epochs();
        this.cohorts = Cohort.of(config.scenario(), config.customers());
    }

    /** Built on first use, so that limits can be checked first, and a fixed threshold never pays for it. */
    private synchronized Beliefs beliefs() {
        if (beliefs == null) {
            beliefs = new Beliefs(config.scenario(), config.rules(), cohorts);
        }
        return beliefs;
    }

    /**
     * One run. The truth is the configuration's scenario with any α and β. Runs with the same seeds share their random numbers,
     * which sharpens a comparison of policies.
     */
    public Trace run(Policy policy, ValueCurves truth, Program start, Seeds seeds, Work work) {
        SimulatedShop shop = new SimulatedShop(truth.scenario(), cohorts, config.customers(), seeds.branch(0));
        UniformRandomProvider random = seeds.branch(1).stream();
        GreedyPolicy greedy = new GreedyPolicy(policy, start);
        List<Counts> known = List.of();
        double trials = 0;
        Program[] programs = new Program[epochs.length];
        Arrays.fill(programs, Program.NONE);
        int[] considered = new int[epochs.length];
        Program program = start;
        int left = config.horizon();
        for (int epoch = 0; epoch < epochs.length; left -= epochs[epoch++]) {
            work.checkpoint();
            Program before = program;
            if (epoch > 0 && policy == Policy.LOOKAHEAD) {
                program = Lookahead.choose(beliefs().draws(known, random), before, epochs[epoch], left - epochs[epoch]);
            } else if (epoch > 0) {
                double delta =
                        config.rules().delta() * config.scenario().economics().margin() / Math.sqrt(trials);
                program = greedy.choose(beliefs().mostLikely(known), before, delta);
            }
            if (!program.hasCard()) {
                break;
            }
            if (policy == Policy.FIXED || epoch == epochs.length - 1) {
                // No decision is left, so the rest of the horizon is one trade.
                Arrays.fill(programs, epoch, epochs.length, program);
                Arrays.fill(considered, epoch, epochs.length, greedy.considered());
                shop.trade(before, program, left, /* learnedFrom= */ false, work);
                break;
            }
            programs[epoch] = program;
            considered[epoch] = greedy.considered();
            List<Counts> seen = shop.trade(before, program, epochs[epoch], /* learnedFrom= */ true, work);
            boolean accumulates = epoch > 0 && config.rules().fitData() == LearningRules.FitData.ALL;
            known = accumulates ? sum(known, seen) : seen;
            trials = (accumulates ? trials : 0) + (double) config.customers() * epochs[epoch];
        }
        return new Trace(
                start,
                epochs,
                programs,
                considered,
                truth.overall(),
                config.customers(),
                shop.mixingLoss(),
                shop.pointsDevalued());
    }

    private static List<Counts> sum(List<Counts> one, List<Counts> other) {
        List<Counts> sums = new ArrayList<>(one.size());
        for (int cohort = 0; cohort < one.size(); cohort++) {
            sums.add(one.get(cohort).plus(other.get(cohort)));
        }
        return sums;
    }
}
