package org.fairpoints.paper.study;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fairpoints.model.Fairness;
import org.fairpoints.paper.tally.Tally;
import org.fairpoints.support.Figure;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Work;

/** The paper's Table 1: the price of fairness by the share of occasional customers. */
final class SharesStudy extends BaseStudy {
    private static final List<Double> SHARES = List.of(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9);
    private static final List<Double> MEANS =
            List.of(1.0366, 1.0788, 1.1264, 1.1737, 1.1951, 1.1813, 1.1521, 1.1091, 1.0573);
    private static final List<Double> LARGEST =
            List.of(1.0568, 1.1278, 1.2103, 1.3074, 1.4244, 1.4035, 1.3156, 1.2130, 1.1087);

    private record Cell(double share, Tally.Mean mean, Tally.Maximum largest, Tally.Histogram fair) {}

    /** {@code published} has the paper's figure for each of {@link #SHARES}. */
    private record Statistic(String name, ToDoubleFunction<Cell> ours, List<Double> published, double tolerance) {}

    private static final List<Statistic> STATISTICS = List.of(
            new Statistic("mean", cell -> cell.mean().value(), MEANS, 0.003),
            new Statistic("largest", cell -> cell.largest().value(), LARGEST, 0.02));

    private final List<Cell> cells;

    SharesStudy(StudyOptions options, Seeds seeds) {
        super(options, seeds, PUBLISHED_INSTANCES);
        this.cells = requireNonNullElse(options.shares(), SHARES).stream()
                .sorted()
                .map(share -> new Cell(share, tally.mean(1), tally.maximum(), thresholdHistogram()))
                .toList();
    }

    @Override
    public double secondsEach() {
        return secondsToValue(2 * cells.size());
    }

    @Override
    public void replicate(int replication, Work work) {
        for (Cell cell : cells) {
            Fairness fairness = twoTypes(replication, cell.share());
            cell.mean().add(fairness.priceOfFairness());
            cell.largest().add(fairness.priceOfFairness());
            cell.fair().add(fairness.fair().program().threshold());
        }
    }

    @Override
    public Findings result() {
        List<Finding> rows = new ArrayList<>();
        List<Figure.Series> series = new ArrayList<>();
        for (Statistic statistic : STATISTICS) {
            List<Figure.Point> points = new ArrayList<>();
            for (Cell cell : cells) {
                String name = statistic.name() + " price of fairness, share " + cell.share();
                int column = SHARES.indexOf(cell.share());
                Double paper = column < 0 ? null : statistic.published().get(column);
                double ours = statistic.ours().applyAsDouble(cell);
                rows.add(Finding.within(name, paper, ours, statistic.tolerance()));
                points.add(Figure.Point.at(cell.share(), ours));
            }
            series.add(new Figure.Series(statistic.name(), points));
        }
        Figure byShare = new Figure(
                "Price of fairness by share",
                "share of occasional customers",
                "price of fairness",
                Figure.Shape.LINES,
                series);
        List<Figure.Series> thresholds = IntStream.of(0, cells.size() / 2, cells.size() - 1)
                .distinct()
                .mapToObj(cells::get)
                .map(cell -> shares("share " + cell.share(), cell.fair()))
                .toList();
        return new Findings(
                StudyName.SHARES,
                "The price of fairness by the mix of two types",
                replications(),
                rows,
                List.of(byShare, thresholdFigure("The fair threshold by share", thresholds)));
    }
}
