package org.fairpoints.app.portal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fairpoints.Calls;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.functions.Inputs;
import org.fairpoints.model.CustomerType;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Work;
import org.junit.jupiter.api.Test;

class PlainTermsTest {
    @Test
    void plainTermsGiveTheCurveThatTheyDescribe() {
        ObjectNode scenario = Json.object().put("periodsPerYear", 360);
        PlainTerms.parse(List.of("3", "50%", "4", "12"), "", 360)
                .writeTo(scenario.putArray("types").addObject(), 360);
        CustomerType type = Inputs.scenarioOf(
                        Json.object().set("scenario", scenario), Limits.forCommandLine(), Work.on(1))
                .types()
                .get(0);
        double[] chances = type.chances(type.baseline(), 4);
        DoubleUnaryOperator rate = chance -> -Math.log1p(-chance);
        assertThat(type.baseline()).isCloseTo(0.1, within(1e-12));
        assertThat(rate.applyAsDouble(chances[0]) / rate.applyAsDouble(0.1)).isCloseTo(1.5, within(1e-9));
        assertThat(rate.applyAsDouble(chances[4]) / rate.applyAsDouble(0.1)).isCloseTo(1.05, within(1e-9));
        assertThat(PlainTerms.of(type, 360).orElseThrow().cells()).containsExactly("3", "50", "4", "12");
    }

    @Test
    void aFigureOutOfRangeIsNamedInTheEditorsWords() {
        assertThat(Calls.refusal(() -> PlainTerms.parse(List.of("45", "50", "4", ""), "Type 2, ", 365)))
                .contains("Type 2, visits a month: \"45\"", "30.4");
    }
}
