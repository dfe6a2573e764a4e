package org.fairpoints.paper.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fairpoints.Calls;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudyTest {
    @ParameterizedTest
    @ValueSource(strings = {"pof", "shares", "tiers", "learning", "misspecification"})
    @Tag("slow")
    void everyPublishedFigureIsJudgedAndAsManyAreMetAsTheDocsSay(String study) throws IOException {
        Findings findings = (Findings)
                Calls.answer("study", Calls.json("{'name': '" + study + "'}")).result();
        assertThat(findings.rows()).filteredOn(row -> row.paper() != null).allMatch(row -> row.holds() != null);
        assertThat(findings.own().met()).isEqualTo(findings.own().all());
        assertThat(Files.readString(Path.of("docs/reference/paper.md")))
                .contains("| `%s` | %d of %d |"
                        .formatted(
                                study,
                                findings.published().met(),
                                findings.published().all()));
        assertThat(findings.figures()).isNotEmpty();
    }

    @Test
    void aRuleFailsWhenTheRangesAreNotThePapers() {
        JsonNode result = Calls.call("study", "{'name': 'pof', 'replications': 500, 'frequentBaseline': '0.1,0.2'}");
        assertThat(result.at("/rows/0/holds").asBoolean()).isFalse();
        assertThat(Calls.warnings(result)).contains("default sizes");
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
