package org.fairpoints.paper.study;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Fairness;
import org.fairpoints.model.Link;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.ValueCurves;
import org.fairpoints.paper.tally.Experiment;
import org.fairpoints.paper.tally.Tally;
import org.fairpoints.support.Figure;
import org.fairpoints.support.Seeds;

/** A study on random instances, with the helpers of those that measure the price of fairness. */
abstract class BaseStudy extends Experiment<Findings> {
    static final int PUBLISHED_INSTANCES = 10_000;

    final StudyOptions options;
    final Seeds seeds;

    BaseStudy(StudyOptions options, Seeds seeds, int publishedReplications) {
        super(new Tally(), options.replicationsOr(publishedReplications));
        this.options = options;
        this.seeds = seeds;
    }

    @Override
    public long bytes() {
        return 0;
    }

    /** A rough cost of valuing this many types. */
    double secondsToValue(double types) {
        return types * (1e-6 + 5e-8 * options.longestCard());
    }

    Fairness fairness(List<CustomerType> types) {
        return Fairness.of(ValueCurves.of(new Scenario(types, options.longestCard(), Economics.PAPER)));
    }

    /** The paper's two-type instance. A replication draws the same types whatever the share. */
    Fairness twoTypes(int replication, double occasionalShare) {
        UniformRandomProvider random = seeds.branch(replication).stream();
        return fairness(List.of(
                options.occasional().draw(occasionalShare, Link.EXPONENTIAL, random),
                options.frequent().draw(1 - occasionalShare, Link.EXPONENTIAL, random)));
    }

    Tally.Histogram thresholdHistogram() {
        return tally.histogram(options.longestCard() + 1);
    }

    /** The share of the instances at each threshold. */
    static Figure.Series shares(String name, Tally.Histogram thresholds) {
        return new Figure.Series(
                name,
                IntStream.range(0, thresholds.buckets())
                        .mapToObj(threshold -> Figure.Point.at(threshold, thresholds.share(threshold, threshold + 1)))
                        .toList());
    }

    static Figure thresholdFigure(String title, List<Figure.Series> series) {
        return new Figure(title, "threshold (0 is no program)", "share of instances", Figure.Shape.BARS, series);
    }
}
