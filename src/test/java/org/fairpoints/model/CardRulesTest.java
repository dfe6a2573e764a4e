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
        Program card = new Program(threshold);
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
    @CsvSource({
        "3, 0, 12, true, 2",
        "3, 0, 12, false, 0",
        "3, 0, 18, false, 6",
        "1, 0, 13, false, 3",
        "3, 0.5, 18, false, 0"
    })
    void ofTenPointsSpareOnesStayOnlyWithCarryOverOrFromALongerCard(
            double perVisit, double spread, double held, boolean carryOver, double after) {
        Scheme scheme = new Scheme(
                Unit.POINTS,
                perVisit,
                spread,
                Redemption.OWN_VISIT,
                carryOver,
                0,
                0,
                null,
                null,
                List.of(),
                List.of(),
                List.of());
        Wallet wallet = new Wallet(scheme.expiry());
        wallet.earn(held, 0);
        CardInHand card = new CardInHand(scheme, 10, wallet);
        assertThat(card.visit(1, perVisit, true)).isTrue();
        assertThat(card.balance()).isEqualTo(after);
    }

    @Test
    void noProgramIsNeverFullAndHoldsNothing() {
        assertThat(Program.NONE.isFull(7)).isFalse();
        assertThat(Program.NONE.afterVisit(0)).isZero();
        assertThat(new Program(3).isLongerThan(Program.NONE)).isFalse();
    }
}
