package org.fairpoints.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fairpoints.support.Range;

/**
 * A scenario as it was stated, in which any figure may be a range. Within a range, every value is as likely as any other.
 *
 * @param central the scenario at the middle of each range
 * @param scenarioAt the scenario at one value for each range
 * @param written as a file would hold it, with its ranges; missing where it has none
 */
public record ScenarioRanges(
        Scenario central, List<Input> figures, Function<double[], Scenario> scenarioAt, JsonNode written) {
    /** {@code name} is its key, after the name of its type if it belongs to one, as in students.liftAtReward. */
    public record Input(String name, Range range) {}

    public static ScenarioRanges exactly(Scenario scenario) {
        return new ScenarioRanges(scenario, List.of(), values -> scenario, MissingNode.getInstance());
    }

    public boolean isExact() {
        return figures.isEmpty();
    }

    /** With this done to the scenario, whatever its figures. */
    public ScenarioRanges map(UnaryOperator<Scenario> change) {
        return new ScenarioRanges(change.apply(central), figures, scenarioAt.andThen(change), written);
    }

    /** With one figure at this value, and the others at their middle. */
    public Scenario with(Input figure, double value) {
        return scenarioAt.apply(figures.stream()
                .mapToDouble(each -> each.equals(figure) ? value : each.range.at(0.5))
                .toArray());
    }

    /** A rough cost of valuing its draws and a dozen points of each range, on one core of a small server. */
    public double seconds() {
        double length = central.scheme().length(new Program(central.maxThreshold()));
        return 2e-6 * central.types().size() * length * (400 + 40 * figures.size());
    }

    /** A Latin hypercube sample. */
    public List<Scenario> draws(int count, RandomDraws random) {
        List<double[]> shares =
                figures.stream().map(figure -> random.evenly(count)).toList();
        return IntStream.range(0, count)
                .mapToObj(draw -> scenarioAt.apply(IntStream.range(0, figures.size())
                        .mapToDouble(figure -> figures.get(figure).range.at(shares.get(figure)[draw]))
                        .toArray()))
                .toList();
    }
}
