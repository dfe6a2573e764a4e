package org.fairpoints.paper.study;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.IntStream;
import org.fairpoints.model.Fairness;
import org.fairpoints.paper.tally.Tally;
import org.fairpoints.support.Figure;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Work;

/** The paper's section 7.1.1: the price of fairness over random pairs of equally common types. */
final class PofStudy extends BaseStudy {
    private static final int BUCKETS_PER_UNIT = 1000;
    private static final int BUCKETS_PER_BAR = 20;

    private final Tally.Mean mean = tally.mean(1);
    private final Tally.Maximum largest = tally.maximum();
    private final Tally.Histogram prices = tally.histogram(BUCKETS_PER_UNIT / 2);
    private final Tally.Histogram occasional = thresholdHistogram();
    private final Tally.Histogram frequent = thresholdHistogram();
    private final Tally.Histogram fair = thresholdHistogram();

    PofStudy(StudyOptions options, Seeds seeds) {
        super(options, seeds, PUBLISHED_INSTANCES);
    }

    @Override
    public double secondsEach() {
        return secondsToValue(2);
    }

    @Override
    public void replicate(int replication, Work work) {
        Fairness fairness = twoTypes(replication, 0.5);
        mean.add(fairness.priceOfFairness());
        largest.add(fairness.priceOfFairness());
        prices.add((int) ((fairness.priceOfFairness() - 1) * BUCKETS_PER_UNIT));
        occasional.add(requireNonNullElse(fairness.types().get(0).threshold(), 0));
        frequent.add(requireNonNullElse(fairness.types().get(1).threshold(), 0));
        fair.add(fairness.fair().program().threshold());
    }

    /** The paper counts no program as an infinite threshold. */
    private static double tenOrMore(Tally.Histogram thresholds) {
        return 1 - thresholds.share(1, 10);
    }

    @Override
    public Findings result() {
        List<Finding> rows = List.of(
                Finding.within("mean price of fairness", 1.1957, mean.value(), 0.003),
                Finding.within("95th percentile", 1.33, 1 + (prices.quantile(0.95) + 0.5) / BUCKETS_PER_UNIT, 0.01),
                Finding.within("largest", 1.45, largest.value(), 0.02),
                Finding.within("share with the occasional type's best at most 2", 1.0, occasional.share(1, 3), 0.02),
                Finding.within("share with the frequent type's best at least 10", 0.32, tenOrMore(frequent), 0.02),
                Finding.within("share with the fair threshold 2 or 3", 0.84, fair.share(2, 4), 0.02),
                Finding.within("share with the fair threshold at least 10", 0.11, tenOrMore(fair), 0.02));
        List<Figure.Point> bars = IntStream.iterate(0, from -> from < prices.buckets(), from -> from + BUCKETS_PER_BAR)
                .mapToObj(from -> Figure.Point.at(
                        (BUCKETS_PER_UNIT + from + BUCKETS_PER_BAR / 2.0) / BUCKETS_PER_UNIT,
                        prices.share(from, from + BUCKETS_PER_BAR)))
                .toList();
        Figure thresholds = thresholdFigure(
                "Best thresholds",
                List.of(
                        shares("occasional type", occasional),
                        shares("frequent type", frequent),
                        shares("one for both", fair)));
        Figure histogram = new Figure(
                "Price of fairness",
                "price of fairness",
                "share of instances",
                Figure.Shape.BARS,
                List.of(new Figure.Series("instances", bars)));
        String title = "The price of fairness with two customer types";
        return new Findings(StudyName.POF, title, replications(), rows, List.of(thresholds, histogram));
    }
}
