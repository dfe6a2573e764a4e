package org.fairpoints.paper.guarantees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import org.fairpoints.Calls;
import org.fairpoints.api.functions.Sample;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Link;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.ValueCurve;
import org.fairpoints.support.Work;
import org.junit.jupiter.api.Test;

class GuaranteesTest {
    /** φ = 0.5, 0.4, 0.3, so κ = L = 1, G = 0, and C_λ = 0.36 / 12. The expected values were worked out from the paper by hand. */
    @Test
    void followsThePapersFormulas() {
        Scenario scenario =
                new Scenario(List.of(CustomerType.of("t", 1, 0.1, Link.LINEAR, 0.4, 0.1)), 2, Economics.PAPER);
        Guarantees bounds = Guarantees.of(scenario, 1_000_000, 100_000, 0.001, Work.on(1));
        double mixing = bounds.mixingTime().doubleValue();
        double firstEpoch = Math.ceil(1600 / (1 - Math.pow(2, -1 / mixing)));
        assertThat(bounds.lowerBound()).isCloseTo(496.5427, within(1e-3));
        assertThat(bounds.mixingTimeBound()).isCloseTo(9 / (2 * 0.5 * 0.3), within(1e-9));
        assertThat(bounds.schedule().c().get(3)).isCloseTo(810 * 16 / 0.0009, withinPercentage(1e-9));
        assertThat(bounds.schedule().c().get(4)).isCloseTo(1.5 / 0.36 * Math.sqrt(10 / 0.03), withinPercentage(1e-9));
        assertThat(bounds.schedule().firstEpoch()).isEqualTo(firstEpoch);
        int epochs = (int) Math.ceil(Math.log(100_000 / firstEpoch + 1) / Math.log(2));
        double roots = IntStream.range(1, epochs)
                .mapToDouble(epoch -> Math.sqrt(firstEpoch * (1 << epoch)))
                .sum();
        double learning = 12 / 0.216 * Math.sqrt(15) * roots * Math.sqrt(1e6 * Math.log(1000));
        assertThat(bounds.stableGreedyBound()).isCloseTo(0.5e6 * firstEpoch + learning, withinPercentage(1e-9));
        assertThat(bounds.fairGreedyBound()).isCloseTo(0.5e6 * firstEpoch + 2 * learning, withinPercentage(1e-9));
        assertThat(bounds.mixingLossBound())
                .isCloseTo(
                        4e6 * epochs / (1 - Math.pow(2, -1 / mixing))
                                + Math.sqrt(22.5 * mixing)
                                        * (roots + Math.sqrt(firstEpoch))
                                        * Math.sqrt(1e6 * Math.log(2000)),
                        withinPercentage(1e-9));
    }

    @Test
    void saysWhyABoundIsInfinite() {
        JsonNode bounds = Calls.call("bounds", "{'sample': 'paper'}");
        assertThat(bounds.get("mixingTimeBound").isNull()).isTrue();
        assertThat(bounds.get("stableGreedyBound").isNull()).isTrue();
        assertThat(bounds.get("reasons").toString()).contains("reaches 1", "clipped", "periodic");
    }

    @Test
    void theLowerBoundInstancesDifferAsThePapersLemmaSays() {
        ValueCurve first = Sample.LOWER_BOUND_1.scenario().values();
        ValueCurve second = Sample.LOWER_BOUND_2.scenario().values();
        assertThat(first.card(1) - first.card(2))
                .isCloseTo(
                        0.25 * Math.sqrt(0.75) / (2 * (Math.sqrt(0.75) + Math.sqrt(2)) * (Math.sqrt(1.5) - 0.25)),
                        within(1e-12));
        assertThat(second.card(1) - second.card(2))
                .isCloseTo(
                        -0.25 * Math.sqrt(1.25) / (2 * (Math.sqrt(1.25) + Math.sqrt(2)) * (0.25 + Math.sqrt(2.5))),
                        within(1e-12));
    }
}
