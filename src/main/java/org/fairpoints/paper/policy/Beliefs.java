package org.fairpoints.paper.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.fairpoints.model.Ladder;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.ValueCurve;

/** A learner's model of every type, which turns counts into value curves. It is built once and shared by all runs. */
public final class Beliefs {
    private static final int DRAWS = 128;

    /** A type's model, and where its cohorts stand among all. */
    private record Part(TypeModel model, int from, int to) {
        List<Counts> own(List<Counts> counts) {
            return counts.subList(from, to);
        }
    }

    /** One for each type with a share above 0. The others have no cohorts. */
    private final List<Part> parts = new ArrayList<>();

    private final double[] shares;
    private final Ladder ladder;

    public Beliefs(Scenario scenario, LearningRules rules, List<Cohort> cohorts) {
        this.ladder = Ladder.upTo(scenario.maxThreshold());
        this.shares =
                Arrays.stream(scenario.shares()).filter(share -> share > 0).toArray();
        for (int from = 0, to = 0; from < cohorts.size(); from = to) {
            int type = cohorts.get(from).type();
            while (to < cohorts.size() && cohorts.get(to).type() == type) {
                to++;
            }
            TypeModel model = new TypeModel(
                    rules.linkFor(scenario.types().get(type)),
                    rules.box(),
                    List.copyOf(cohorts.subList(from, to)),
                    scenario.maxThreshold(),
                    scenario.economics());
            parts.add(new Part(model, from, to));
        }
    }

    /** R̂: the value curve at each type's most likely α and β. */
    public ValueCurve mostLikely(List<Counts> counts) {
        return ValueCurve.weightedSum(ladder, shares, type -> {
            TypeModel model = parts.get(type).model();
            List<Counts> own = parts.get(type).own(counts);
            MaximumLikelihood.Found found = MaximumLikelihood.of(model, own, model.gridLikelihood(own));
            return model.values(found.alpha(), found.beta());
        });
    }

    /** Equally likely value curves from the posterior. */
    public List<ValueCurve> draws(List<Counts> counts, UniformRandomProvider random) {
        List<ValueCurve[]> byType = new ArrayList<>();
        for (Part part : parts) {
            byType.add(BoxPosterior.draw(part.model(), part.own(counts), DRAWS, random));
        }
        return IntStream.range(0, DRAWS)
                .mapToObj(draw -> ValueCurve.weightedSum(ladder, shares, type -> byType.get(type)[draw]))
                .toList();
    }
}
