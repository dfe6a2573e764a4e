package org.fairpoints.advice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.stream.IntStream;
import org.fairpoints.estimation.Estimate;
import org.fairpoints.ledger.Doubt;
import org.fairpoints.model.Program;
import org.fairpoints.model.ValueCurve;
import org.fairpoints.support.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Today's card is 2. A draw gives the values of no program and of the cards of 1, 2 and 3. */
class DecisionTest {
    private static final ValueCurve SHORTER_GAINS = ValueCurve.of(0.8, 1.1, 1, 0.9);
    private static final ValueCurve SHORTER_LOSES = ValueCurve.of(0.8, 0.99, 1, 0.9);
    private static final ValueCurve NO_CARD_GAINS = ValueCurve.of(1.2, 0.9, 1, 1.05);
    private static final Evidence SOUND = new Evidence(null, Set.of(), true, new Interval(1.6, 1.5, 1.7), false, 365);

    private static Prospects prospects(ValueCurve usual, int usualDraws, ValueCurve other) {
        return new Prospects(
                new Program(2),
                usual,
                IntStream.range(0, 100)
                        .mapToObj(draw -> draw < usualDraws ? usual : other)
                        .toList(),
                1000);
    }

    private static Prospects surely(ValueCurve values) {
        return prospects(values, 100, values);
    }

    private static String decide(Prospects prospects, Evidence evidence, boolean allowRaise) {
        Decision decision = Decision.estimated(prospects, evidence, new Decision.Horizon(182, 548), allowRaise);
        return decision.action() + " " + decision.program().threshold() + " " + decision.reason();
    }

    @Test
    void aCutNeedsToGainIn95DrawsOf100() {
        assertThat(decide(prospects(SHORTER_GAINS, 95, SHORTER_LOSES), SOUND, false))
                .isEqualTo("LOWER 1 CLEAR");
        assertThat(decide(prospects(SHORTER_GAINS, 94, SHORTER_LOSES), SOUND, false))
                .isEqualTo("WAIT 2 GAIN_UNCLEAR");
    }

    @Test
    void aSureButTinyGainIsNotWorthAChange() {
        assertThat(decide(surely(ValueCurve.of(0.8, 1.002, 1, 0.9)), SOUND, false))
                .isEqualTo("KEEP 2 TOO_SMALL");
    }

    @Test
    void aRaiseIsAdvisedOnlyWhereAllowed() {
        Prospects longerGains = surely(ValueCurve.of(0.8, 0.9, 1, 1.1));
        assertThat(decide(longerGains, SOUND, false)).isEqualTo("KEEP 2 BEST_IS_HIGHER");
        assertThat(decide(longerGains, SOUND, true)).isEqualTo("RAISE 3 CLEAR");
    }

    @Test
    void aCardEndsOnlyWhereTheRateWithoutItIsKnown() {
        assertThat(decide(surely(NO_CARD_GAINS), SOUND, false)).isEqualTo("KEEP 2 CARD_MAY_NOT_PAY");
        Evidence known = new Evidence(null, Set.of(), true, SOUND.lift(), true, 365);
        assertThat(decide(surely(NO_CARD_GAINS), known, false)).isEqualTo("END 0 CLEAR");
    }

    @ParameterizedTest
    @EnumSource
    void anyDoubtBlocksEvenASureGain(Doubt doubt) {
        Evidence doubted = new Evidence(null, Set.of(doubt), true, SOUND.lift(), false, 365);
        assertThat(decide(surely(SHORTER_GAINS), doubted, false)).isEqualTo("WAIT 2 DATA_IN_DOUBT");
    }

    @ParameterizedTest
    @CsvSource({"1.49, KEEP 2 NO_PULL_FOUND", "1.51, WAIT 2 PULL_UNCLEAR"})
    void findingNoPullCountsOnlyIfALargeOneIsRuledOut(double highestLift, String expected) {
        Evidence none = new Evidence(null, Set.of(), false, new Interval(1.1, 1, highestLift), false, 365);
        assertThat(decide(surely(SHORTER_GAINS), none, false)).isEqualTo(expected);
    }

    @Test
    void aThinLogWaitsForTheDaysThatItLacks() {
        Evidence thin = new Evidence(new Estimate.Shortfall("too short", 40), Set.of(), true, SOUND.lift(), false, 16);
        assertThat(Decision.estimated(surely(SHORTER_GAINS), thin, new Decision.Horizon(28, 702), false))
                .isEqualTo(new Decision(Action.WAIT, new Program(2), Reason.TOO_LITTLE_DATA, 40));
    }
}
