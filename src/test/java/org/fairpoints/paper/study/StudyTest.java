package org.fairpoints.paper.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.fairpoints.Calls;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyTest {
    @ParameterizedTest
    @CsvSource({"pof, 6", "shares, 18", "tiers, 5", "learning, 3", "misspecification, 63"})
    @Tag("slow")
    void everyRuleHoldsAtThePublishedSize(String study, int rules) {
        JsonNode result = Calls.call("study", "{'name': '" + study + "'}");
        assertThat(result.get("rows")
                        .valueStream()
                        .filter(row -> !row.get("holds").isNull()))
                .hasSize(rules)
                .allMatch(row -> row.get("holds").asBoolean());
        assertThat(result.get("figures")).isNotEmpty();
    }

    @Test
    void aRuleFailsWhenTheRangesAreNotThePapers() {
        JsonNode result = Calls.call("study", "{'name': 'pof', 'replications': 500, 'frequentBaseline': '0.1,0.2'}");
        assertThat(result.at("/rows/0/holds").asBoolean()).isFalse();
        assertThat(Calls.warnings(result)).contains("not-published-size");
    }

    @Test
    @Tag("slow")
    void lookaheadMeetsItsTargetsInCafes() {
        assertThat(Calls.call("study", "{'name': 'policies', 'replications': 100}")
                        .get("rows")
                        .valueStream()
                        .filter(row -> row.get("name").asText().startsWith("cafe")
                                && !row.get("holds").isNull()))
                .hasSize(3)
                .allMatch(row -> row.get("holds").asBoolean());
    }
}
