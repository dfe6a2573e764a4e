package org.fairpoints.policy;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.fairpoints.model.Scenario;

/** A learner's model of every type, which turns counts into value curves. It is built once and shared by all runs. */
public final class Beliefs {
    private static final int DRAWS = 128;

    /** A type's model, and where its cohorts stand among all. */
    private record Part(TypeModel model, double share, int from, int to) {}

    private final List<Part> parts = new ArrayList<>();
    private final int maxThreshold;

    public Beliefs(Scenario scenario, LearningRules rules, List<Cohort> cohorts) {
        this.maxThreshold = scenario.maxThreshold();
        double[] shares = scenario.shares();
        for (int from = 0, to = 0; from < cohorts.size(); from = to) {
            int type = cohorts.get(from).type();
            while (to < cohorts.size() && cohorts.get(to).type() == type) {
                to++;
            }
            TypeModel model = new TypeModel(
                    rules.linkFor(scenario.types().get(type)),
                    rules.box(),
                    List.copyOf(cohorts.subList(from, to)),
                    maxThreshold,
                    scenario.economics());
            parts.add(new Part(model, shares[type], from, to));
        }
    }

    /** R̂: the value curve at each type's most likely α and β. */
    public double[] mostLikely(List<Counts> counts) {
        double[] values = new double[maxThreshold + 1];
        for (Part part : parts) {
            List<Counts> own = counts.subList(part.from(), part.to());
            MaximumLikelihood.Found found =
                    MaximumLikelihood.of(part.model(), own, part.model().gridLikelihood(own));
            add(values, part.share(), part.model().values(found.alpha(), found.beta()));
        }
        return values;
    }

    public double[][] draws(List<Counts> counts, UniformRandomProvider random) {
        double[][] draws = new double[DRAWS][maxThreshold + 1];
        for (Part part : parts) {
            double[][] own = BoxPosterior.draw(part.model(), counts.subList(part.from(), part.to()), DRAWS, random);
            for (int draw = 0; draw < DRAWS; draw++) {
                add(draws[draw], part.share(), own[draw]);
            }
        }
        return draws;
    }

    private static void add(double[] sum, double share, double[] values) {
        for (int threshold = 0; threshold < sum.length; threshold++) {
            sum[threshold] += share * values[threshold];
        }
    }
}
