package org.fairpoints.program.search;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fairpoints.Calls;
import org.fairpoints.support.InputException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Draws rules, writes a log under them, and reads it. {@code -Dlogs=1000} draws more, for the shares in docs/reference/accuracy.md. */
class RandomRulesTest {
    private enum Verdict {
        /** Every rule came back. */
        RIGHT,
        /** Every rule came back, with a serious warning all the same. */
        FALSE_ALARM,
        /** Other rules that give the same log came back, and a note says so. */
        TWIN,
        /** The rules that differ are marked as assumed. */
        ASSUMED,
        /** A note says that the inferred rules explain the rewards only roughly. */
        ROUGH,
        /** A serious warning or a refusal says that the rules are in doubt. */
        DOUBT,
        SILENT
    }

    private static final Set<String> SHIFTED_IN_A_TWIN = Set.of("threshold", "redemption", "welcomeBonus", "carryOver");

    private static Verdict read(RandomRules drawn, StringBuilder found) {
        JsonNode result;
        try {
            result = Calls.onFile("inspect", drawn.log(), drawn.options());
        } catch (InputException refusal) {
            found.append(refusal.text());
            return Verdict.DOUBT;
        }
        JsonNode program = result.get("program");
        List<String> wrong = drawn.wrongIn(program);
        List<String> serious = result.get("warnings")
                .valueStream()
                .filter(warning -> warning.get("serious").asBoolean())
                .map(warning -> warning.get("message").asText())
                .toList();
        found.append(wrong)
                .append(serious)
                .append(' ')
                .append(program.get("threshold"))
                .append(' ')
                .append(program.get("balancesKnownFrom"))
                .append(program.get("rules"));
        if (!serious.isEmpty()) {
            return wrong.isEmpty() ? Verdict.FALSE_ALARM : Verdict.DOUBT;
        }
        if (wrong.isEmpty()) {
            return Verdict.RIGHT;
        }
        String twins = result.get("warnings").toString().replaceFirst("(?s).*?(Other rules fit|$)", "");
        List<String> unsaid = wrong.stream()
                .filter(rule -> !twins.contains("`" + (SHIFTED_IN_A_TWIN.contains(rule) ? "redemption" : rule) + "`"))
                .toList();
        return unsaid.isEmpty()
                ? Verdict.TWIN
                : unsaid.stream()
                                .allMatch(rule ->
                                        program.at("/sources/" + rule).asText().equals("assumed"))
                        ? Verdict.ASSUMED
                        : result.get("warnings").toString().contains("may be off") ? Verdict.ROUGH : Verdict.SILENT;
    }

    /** On a card of 4, the points that expire are nearly always those of the last visits. */
    @Test
    void expiryByAgeOnAShortCardIsNotTakenForExpiryAfterTheLastVisit() {
        RandomRules drawn = new RandomRules(1190);
        assertThat(drawn.shop.ageExpiry).isPositive();
        assertThat(read(drawn, new StringBuilder())).isEqualTo(Verdict.RIGHT);
    }

    @Test
    @Tag("slow")
    void theRulesComeBackOrADoubtIsStated() {
        int first = Integer.getInteger("firstLog", 0);
        int logs = Integer.getInteger("logs", 60);
        Map<Verdict, List<String>> verdicts = new EnumMap<>(Verdict.class);
        for (int seed = first; seed < first + logs; seed++) {
            RandomRules drawn = new RandomRules(seed);
            StringBuilder found = new StringBuilder("seed " + seed + ", " + drawn + "\n    ");
            verdicts.computeIfAbsent(read(drawn, found), verdict -> new ArrayList<>())
                    .add(found.toString());
        }
        if (Boolean.getBoolean("details")) {
            verdicts.forEach((verdict, cases) -> cases.stream()
                    .filter(each -> verdict != Verdict.RIGHT)
                    .forEach(each -> System.out.println(verdict + " " + each)));
        }
        verdicts.forEach((verdict, cases) -> System.out.println(verdict + ": " + cases.size() + " of " + logs));
        assertThat(verdicts.getOrDefault(Verdict.SILENT, List.of())).isEmpty();
        assertThat(verdicts.get(Verdict.RIGHT).size()).isGreaterThan(logs * 2 / 3);
    }
}
