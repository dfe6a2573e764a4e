package org.fairpoints.paper.study;

import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.fairpoints.model.Link;
import org.fairpoints.model.Scenario;
import org.fairpoints.paper.policy.LearningRules;
import org.fairpoints.paper.policy.ParameterBox;
import org.fairpoints.paper.simulation.SimulationConfig;
import org.fairpoints.support.Range;

/** The kinds of instance on which the policies are compared. */
enum Family {
    PAPER,
    PAPER_RANDOM,
    CAFE,
    WRONG_LINK,
    BOX_MISSES,
    NO_PRESSURE,
    NO_PROGRAM_BEST;

    private static final int TWO_YEARS = 730;
    private static final Range LOG_CUSTOMERS = new Range(FastMath.log(200), FastMath.log(3000));
    private static final ParameterBox CAFE_BOX = new ParameterBox(new Range(-3, 2), new Range(0, 2));

    /** The order of magnitude of one run's earnings, which scales the tally of regrets. */
    double scale() {
        return this == PAPER || this == PAPER_RANDOM ? 1e4 : 1e5;
    }

    SimulationConfig draw(UniformRandomProvider random) {
        LearningRules cafe = LearningRules.PAPER.with(CAFE_BOX, Link.RELATIVE);
        Range alphas = new Range(-1, 1);
        Range betas = new Range(0.1, 0.8);
        return switch (this) {
            case PAPER -> new SimulationConfig(Instances.LEARNING, 2, 5000, LearningRules.PAPER);
            case PAPER_RANDOM -> {
                Scenario scenario = Scenario.of(
                        TypeRanges.OCCASIONAL.draw(1, Link.EXPONENTIAL, random),
                        TypeRanges.FREQUENT.draw(1, Link.EXPONENTIAL, random));
                yield new SimulationConfig(scenario, 2, 5000, LearningRules.PAPER);
            }
            case CAFE -> cafe(Link.RELATIVE, alphas, betas, cafe, random);
            case WRONG_LINK -> cafe(Link.LINEAR, new Range(0.05, 0.3), new Range(0.02, 0.08), cafe, random);
            case BOX_MISSES -> cafe(Link.RELATIVE, new Range(-1.5, -0.2), betas, LearningRules.PAPER, random);
            case NO_PRESSURE -> cafe(Link.NONE, alphas, betas, cafe, random);
            case NO_PROGRAM_BEST -> cafe(Link.RELATIVE, new Range(-3, -1), new Range(0.5, 1.5), cafe, random);
        };
    }

    private static SimulationConfig cafe(
            Link link, Range alphas, Range betas, LearningRules rules, UniformRandomProvider random) {
        double occasionalShare = new Range(0.4, 0.8).draw(random);
        Scenario scenario = Scenario.of(
                new TypeRanges("occasional", new Range(0.02, 0.1), alphas, betas).draw(occasionalShare, link, random),
                new TypeRanges("regular", new Range(0.1, 0.3), alphas, betas).draw(1 - occasionalShare, link, random));
        return new SimulationConfig(scenario, (int) FastMath.exp(LOG_CUSTOMERS.draw(random)), TWO_YEARS, rules);
    }
}
