package org.fairpoints.paper.study;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Fairness;
import org.fairpoints.model.Link;
import org.fairpoints.paper.tally.Tally;
import org.fairpoints.support.Figure;
import org.fairpoints.support.Range;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Work;

/** The paper's K tiers, from the rarest and most responsive to the most frequent and least responsive. */
final class TiersStudy extends BaseStudy {
    private static final Range PUBLISHED_PLATEAU = new Range(1.228, 1.242);

    /** By the number of types, from 2. */
    private final List<Tally.Mean> means;

    TiersStudy(StudyOptions options, Seeds seeds) {
        super(options, seeds, PUBLISHED_INSTANCES);
        this.means = IntStream.rangeClosed(2, requireNonNullElse(options.tiers(), 10))
                .mapToObj(types -> tally.mean(1))
                .toList();
    }

    @Override
    public double secondsEach() {
        return secondsToValue(means.size() * (means.size() + 3) / 2.0);
    }

    @Override
    public void replicate(int replication, Work work) {
        UniformRandomProvider random = seeds.branch(replication).stream();
        for (int index = 0; index < means.size(); index++) {
            work.checkpoint();
            double count = index + 2;
            List<CustomerType> types = new ArrayList<>();
            for (int tier = 1; tier <= count; tier++) {
                Range response = new Range(3 * (1 - tier / count), 3 * (1 - (tier - 1) / count));
                types.add(new TypeRanges("tier", new Range((tier - 1) / count, tier / count), response, response)
                        .draw(1, Link.EXPONENTIAL, random));
            }
            means.get(index).add(fairness(types).priceOfFairness());
        }
    }

    @Override
    public Findings result() {
        List<Finding> rows = new ArrayList<>();
        List<Figure.Point> ours = new ArrayList<>();
        List<Figure.Point> bound = new ArrayList<>();
        for (int types = 2; types < means.size() + 2; types++) {
            double mean = means.get(types - 2).value();
            String name = "mean price of fairness, " + types + " tiers";
            if (types >= 6 && types <= 10) {
                String rule = "1.228 to 1.242; the paper says 1.23 to 1.24";
                rows.add(new Finding(name, 1.235, mean, true, PUBLISHED_PLATEAU.holds(mean), rule));
            } else {
                rows.add(Finding.alone(name, mean));
            }
            ours.add(Figure.Point.at(types, mean));
            bound.add(Figure.Point.at(types, Fairness.boundFor(types)));
        }
        Figure figure = new Figure(
                "Price of fairness against its bound",
                "types",
                "price of fairness",
                Figure.Shape.LINES,
                List.of(new Figure.Series("mean", ours), new Figure.Series("bound", Figure.Style.REFERENCE, bound)));
        return new Findings(
                StudyName.TIERS, "The price of fairness by the number of types", replications(), rows, List.of(figure));
    }
}
