package org.fairpoints.paper.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.ValueCurve;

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
    public ValueCurve mostLikely(List<Counts> counts) {
        ValueCurve.Sum values = new ValueCurve.Sum(maxThreshold);
        for (Part part : parts) {
            List<Counts> own = counts.subList(part.from(), part.to());
            MaximumLikelihood.Found found =
                    MaximumLikelihood.of(part.model(), own, part.model().gridLikelihood(own));
            values.add(part.share(), part.model().values(found.alpha(), found.beta()));
        }
        return values.curve();
    }

    public List<ValueCurve> draws(List<Counts> counts, UniformRandomProvider random) {
        List<ValueCurve.Sum> draws = Stream.generate(() -> new ValueCurve.Sum(maxThreshold))
                .limit(DRAWS)
                .toList();
        for (Part part : parts) {
            ValueCurve[] own = BoxPosterior.draw(part.model(), counts.subList(part.from(), part.to()), DRAWS, random);
            for (int draw = 0; draw < DRAWS; draw++) {
                draws.get(draw).add(part.share(), own[draw]);
            }
        }
        return draws.stream().map(ValueCurve.Sum::curve).toList();
    }
}
