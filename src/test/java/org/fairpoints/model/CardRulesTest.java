package org.fairpoints.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CardRulesTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 10, 37})
    void aCardComesRoundAfterItsPaidVisitsAndOneReward(int threshold) {
        CardRules card = new CardRules(threshold);
        int balance = 0;
        int rewards = 0;
        for (int visit = 0; visit < 3 * (threshold + 1); visit++) {
            assertThat(card.distance(balance)).isEqualTo(threshold - visit % (threshold + 1));
            rewards += card.isFull(balance) ? 1 : 0;
            balance = card.afterVisit(balance);
        }
        assertThat(List.of(balance, rewards, card.visitsPerCard())).containsExactly(0, 3, threshold + 1);
    }

    @ParameterizedTest
    @CsvSource({"8, 0, true, 3", "8, 1, true, 4", "8, 0, false, 0", "5, 1, false, 1", "4, 1, false, 0", "2, 0, true, 0"
    })
    void spareStampsStayOnlyWithCarryOver(int balance, int earned, boolean carryOver, int after) {
        assertThat(new CardRules(5).afterReward(balance, earned, carryOver)).isEqualTo(after);
    }

    @Test
    void noProgramIsNeverFullAndHoldsNothing() {
        assertThat(Program.NONE.rules().isFull(7)).isFalse();
        assertThat(Program.NONE.rules().afterVisit(0)).isZero();
        assertThat(new Program(3).isLongerThan(Program.NONE)).isFalse();
    }
}
