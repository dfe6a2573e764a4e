package org.fairpoints.decision.advice;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.decision.prospects.RuledOut;
import org.fairpoints.decision.trials.TrialDesign;
import org.fairpoints.model.Program;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Range;
import org.jspecify.annotations.Nullable;

/** Each plan's Bayesian regret (expected opportunity loss) against the best program of each draw, with what rules the plan out. */
public final class Regrets {
    private static final int POINTS = 12;

    private final Advice advice;
    private final Prospects prospects;
    private final double years;

    /** By point of the path and then by draw, what knowing the truth has gained. */
    private final double[][] known;

    public Regrets(Advice advice) {
        this.advice = advice;
        this.prospects = advice.prospects();
        this.years = advice.years();
        List<Program> bests = prospects.bestByDraw(program -> prospects.totals(program, years));
        this.known = new double[POINTS + 1][bests.size()];
        for (int point = 0; point <= POINTS; point++) {
            double time = years * point / POINTS;
            Map<Program, double[]> totals = new HashMap<>();
            Arrays.setAll(
                    known[point],
                    draw -> totals.computeIfAbsent(bests.get(draw), best -> prospects.totals(best, time))[draw]);
        }
    }

    public List<PlanRegret> plans() {
        Program current = prospects.current();
        Program advised = advice.decision().program();
        Program best = prospects.best();
        TrialDesign trial = advice.proposal().design();
        List<PlanRegret> plans = new ArrayList<>();
        plans.add(moving(PlanRegret.Plan.KEEP, current));
        plans.add(moving(
                PlanRegret.Plan.CHANGE_NOW,
                !advised.equals(current) ? advised : best.equals(current) ? runnerUp() : best));
        if (trial != null) {
            plans.add(plan(
                    PlanRegret.Plan.TRIAL_FIRST,
                    trial.program(),
                    trial.payoff()::within,
                    advice.trial() != null ? null : advice.trialRuledOut(),
                    advice.trial() != null));
        }
        if (!advised.equals(current) && !advised.equals(best) && !best.equals(current)) {
            plans.add(moving(PlanRegret.Plan.BEST_NOW, best));
        }
        return plans;
    }

    /** The regret of moving to a program now. */
    public Interval of(Program program) {
        return regret(prospects.totals(program, years));
    }

    private Program runnerUp() {
        return prospects.alternatives(/* allowRaise= */ true).stream()
                .max(Comparator.comparingDouble(program -> StatUtils.mean(prospects.totals(program, years))))
                .orElseThrow();
    }

    private PlanRegret moving(PlanRegret.Plan plan, Program program) {
        return plan(
                plan,
                program,
                time -> prospects.totals(program, time),
                advice.ruledOut(program),
                advice.trial() == null && program.equals(advice.decision().program()));
    }

    /** A cut first pays for the stamps held, so a plan that is behind for a time may catch up. Only what stays missed counts. */
    private PlanRegret plan(
            PlanRegret.Plan plan,
            Program program,
            DoubleFunction<double[]> gainedBy,
            @Nullable RuledOut ruledOut,
            boolean advised) {
        Interval regret = regret(gainedBy.apply(years));
        Deque<PlanRegret.Point> path = new ArrayDeque<>();
        double missed = regret.estimate();
        for (int point = POINTS; point >= 0; point--) {
            double time = years * point / POINTS;
            if (point < POINTS) {
                missed =
                        new Range(0, missed).clamp(StatUtils.mean(known[point]) - StatUtils.mean(gainedBy.apply(time)));
            }
            path.addFirst(new PlanRegret.Point((int) Math.round(365 * time), missed));
        }
        return new PlanRegret(plan, program.orNull(), regret, List.copyOf(path), advised, ruledOut);
    }

    private Interval regret(double[] gained) {
        return Interval.ofMean(MathArrays.ebeSubtract(known[POINTS], gained)).map(missed -> Math.max(0, missed));
    }
}
