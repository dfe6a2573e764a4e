package org.fairpoints.app.portal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.fairpoints.PlantedShop;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.input.table.Source;
import org.fairpoints.support.Call;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Memo;
import org.fairpoints.support.Warnings;
import org.fairpoints.support.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A fit that the browser hands back is used only where it holds, and then gives the very same answer. */
class MemoSealTest {
    private static final String LOG =
            new PlantedShop(1, 300, 0.1, 100).trade(200, 6).csv();

    private final MemoSeal seal = new MemoSeal();

    private static JsonNode advice(String log, String options, Memo memo) {
        ObjectNode request = ((ObjectNode) Json.parse("{" + options.replace('\'', '"') + "}", "the test"))
                .putPOJO("log", Source.of(log));
        return Catalog.RECOMMEND
                .call(request, new Call(Limits.forCommandLine(), Work.on(2), new Warnings(), memo), null)
                .json();
    }

    private Memo afterFirstCall() {
        Memo first = new Memo();
        advice(LOG, "'margin': 0.7", first);
        return first;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"'margin': 0.4", "'margin': 0.7, 'rewardValue': 2", "'programCost': 900, 'allowRaise': true"})
    void otherFiguresNeedNoNewFit(String options) {
        Map<String, double[][]> given = afterFirstCall().used();
        Memo next = new Memo(given);
        advice(LOG, options, next);
        assertThat(next.used())
                .hasSize(2)
                .allSatisfy((name, table) -> assertThat(table).isSameAs(given.get(name)));
        assertThat(advice(LOG, options, seal.opened(seal.sealed(next)))).isEqualTo(advice(LOG, options, new Memo()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"'threshold': 7", "'period': 'week'", "'skipRules': 'duplicates'", "'price': 9", ""})
    void anotherLogOrReadingIsFittedAgain(String options) {
        Map<String, double[][]> given = afterFirstCall().used();
        Memo next = new Memo(given);
        advice(options.isEmpty() ? LOG + "\n" : LOG, options, next);
        assertThat(next.used().keySet()).isNotEmpty().doesNotContainAnyElementsOf(given.keySet());
    }

    @Test
    void onlyOurOwnSealIsOpened() {
        Memo memo = new Memo();
        memo.table("fit", () -> new double[][] {{1, 2}, {Math.PI}});
        String sealed = seal.sealed(memo);
        double[][] fresh = {{0}};
        assertThat(seal.opened(sealed).table("fit", () -> fresh)).isDeepEqualTo(new double[][] {{1, 2}, {Math.PI}});
        for (Memo other : List.of(
                new MemoSeal().opened(sealed), seal.opened("B" + sealed.substring(1)), seal.opened("no seal"))) {
            assertThat(other.table("fit", () -> fresh)).isSameAs(fresh);
        }
    }
}
