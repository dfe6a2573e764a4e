package org.fairpoints.decision.advice;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fairpoints.api.functions.Sample;
import org.fairpoints.decision.prospects.Calibration;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.decision.prospects.TransitionCosts;
import org.fairpoints.decision.trials.ReadOut;
import org.fairpoints.decision.trials.TrialEffect;
import org.fairpoints.decision.trials.TrialPlanner;
import org.fairpoints.inference.estimation.Draws;
import org.fairpoints.inference.estimation.Shortfall;
import org.fairpoints.model.Economics;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Outlook;
import org.fairpoints.model.Program;
import org.fairpoints.model.ValueCurve;
import org.fairpoints.program.ledger.Delivery;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Today's card is 2. A draw gives the values of no program and of the cards of 1, 2 and 3. */
class DecisionTest {
    private static final ValueCurve SHORTER_GAINS = ValueCurve.of(0.8, 1.1, 1, 0.9);
    private static final ValueCurve SHORTER_LOSES = ValueCurve.of(0.8, 0.9, 1, 0.9);
    private static final ValueCurve NO_CARD_GAINS = ValueCurve.of(1.2, 0.9, 1, 1.05);
    private static final Interval MORE_VISITS = Interval.around(0.26, 0.1);

    private Program current = new Program(2);
    private Shortfall shortfall;
    private boolean trusted = true;
    private Evidence.PullEvidence pull = Evidence.PullEvidence.DETECTED;
    private Interval lift = new Interval(1.6, 1.5, 1.7);
    private boolean knowsReading;
    private Map<Program, Boolean> compared = Map.of(new Program(1), true);
    private ReadOut readOut;
    private TrialPlanner.Verdict trial = TrialPlanner.Verdict.WOULD_NOT_HELP;
    private boolean allowRaise;

    private Decision decision(ValueCurve usual, int usualDraws, ValueCurve other) {
        Draws<Outlook> outlooks = new Draws<>(
                        usual,
                        IntStream.range(0, 100)
                                .mapToObj(draw -> draw < usualDraws ? usual : other)
                                .toList())
                .map(curve -> Outlook.of(Collections.nCopies(Outlook.STEPS, curve)));
        // Rewards cost nothing here, so neither do the cards in hand.
        TransitionCosts transitionCosts =
                new TransitionCosts(Sample.PAPER.scenario().withEconomics(new Economics(1, 0, 0)), 1000);
        return Decision.estimated(
                new ChangeRule(
                        new Prospects(
                                current,
                                outlooks,
                                outlooks.best(),
                                transitionCosts,
                                new double[100],
                                Calibration.NONE,
                                1000,
                                1000 * usual.at(current),
                                MoneyRanges.exactly(Economics.PAPER, 0),
                                new HashMap<>()),
                        new Evidence(shortfall, trusted, pull, lift, knowsReading, compared, true, true, 100, readOut),
                        allowRaise,
                        3),
                trial);
    }

    private String decide(ValueCurve usual, int usualDraws, ValueCurve other) {
        Decision decision = decision(usual, usualDraws, other);
        return decision.action() + " " + decision.program().threshold() + " " + decision.reason();
    }

    private String surely(ValueCurve values) {
        return decide(values, 100, values);
    }

    /** A trial of 100 days. */
    private static ReadOut trialWith(int daysLeft) {
        LocalDate from = LocalDate.of(2025, 1, 1);
        return new ReadOut(
                1,
                Till.CARD,
                null,
                Delivery.UNKNOWN,
                0,
                MORE_VISITS,
                MORE_VISITS,
                Interval.exactly(0),
                1,
                from,
                from.plusDays(99),
                daysLeft,
                daysLeft == 0,
                new TrialEffect.Half(1, 0, 0, 0, 0),
                null,
                List.of());
    }

    /** With k losing draws of 100, the mean gain is 100 − 2k and the expected loss k, in thousandths. */
    @Test
    void aCutMustGainTwentyTimesWhatItIsExpectedToLose() {
        assertThat(decide(SHORTER_GAINS, 96, SHORTER_LOSES)).isEqualTo("LOWER 1 CLEAR");
        assertThat(decide(SHORTER_GAINS, 95, SHORTER_LOSES)).isEqualTo("WAIT 2 GAIN_UNCLEAR");
    }

    @Test
    void aLikelierLossIsBorneIfItIsSmall() {
        assertThat(decide(SHORTER_GAINS, 70, ValueCurve.of(0.8, 0.99, 1, 0.9))).isEqualTo("LOWER 1 CLEAR");
    }

    @Test
    void aRaiseCanBeUndoneAndSoNeedsOnlySevenTimes() {
        allowRaise = true;
        compared = Map.of(new Program(3), false);
        ValueCurve longerGains = ValueCurve.of(0.8, 0.9, 1, 1.1);
        assertThat(decide(longerGains, 89, SHORTER_LOSES)).isEqualTo("RAISE 3 CLEAR");
        assertThat(decide(longerGains, 88, SHORTER_LOSES)).isEqualTo("KEEP 2 BEST_IS_HIGHER");
        allowRaise = false;
        assertThat(surely(longerGains)).isEqualTo("KEEP 2 BEST_IS_HIGHER");
    }

    @ParameterizedTest
    @CsvSource({
        "WORTHWHILE, WAIT 2 TRY_FIRST",
        "GAIN_TOO_SMALL, KEEP 2 TOO_SMALL",
        "SHOP_TOO_SMALL, KEEP 2 SHOP_TOO_SMALL",
        "TOO_FEW_REWARDS, KEEP 2 SHOP_TOO_SMALL"
    })
    void anUnsureCutIsTriedOrTheReasonIsGiven(TrialPlanner.Verdict verdict, String expected) {
        trial = verdict;
        assertThat(decide(SHORTER_GAINS, 60, SHORTER_LOSES)).isEqualTo(expected);
    }

    @Test
    void aSureButTinyGainIsNotWorthAChange() {
        trial = TrialPlanner.Verdict.GAIN_TOO_SMALL;
        assertThat(surely(ValueCurve.of(0.8, 1.014, 1, 0.9))).isEqualTo("KEEP 2 TOO_SMALL");
    }

    @Test
    void ofCutsThatGainAlikeTheSmallerIsMadeAndAnotherLookIsAskedFor() {
        current = new Program(3);
        assertThat(surely(ValueCurve.of(0.8, 1.101, 1.1, 1))).isEqualTo("LOWER 2 CLEAR");
        assertThat(surely(ValueCurve.of(0.8, 1.11, 1.1, 1))).isEqualTo("LOWER 1 CLEAR");
        assertThat(decision(ValueCurve.of(0.8, 1.11, 1.1, 1), 100, SHORTER_GAINS)
                        .moreDays())
                .isZero();
        assertThat(decision(ValueCurve.of(0.8, 1.2, 1.1, 1), 50, ValueCurve.of(0.8, 0.9, 1.1, 1)))
                .isEqualTo(new Decision(Action.LOWER, new Program(2), Reason.CLEAR, 56));
    }

    @Test
    void aCutGoesOnlyALittleBeyondTheCardThatWasTried() {
        current = new Program(3);
        compared = Map.of(new Program(2), true);
        assertThat(surely(ValueCurve.of(0.8, 1.5, 1.1, 1))).isEqualTo("LOWER 2 CLEAR");
    }

    @Test
    void onlyAComparisonOrAKnownReadingCarriesACut() {
        compared = Map.of();
        assertThat(surely(SHORTER_GAINS)).isEqualTo("WAIT 2 GAIN_UNCLEAR");
        knowsReading = true;
        assertThat(surely(SHORTER_GAINS)).isEqualTo("LOWER 1 CLEAR");
        compared = Map.of(new Program(1), false);
        assertThat(surely(SHORTER_GAINS)).isEqualTo("WAIT 2 GAIN_UNCLEAR");
    }

    @Test
    void aCardThatSurelyLosesEndsWithoutAnyOption() {
        assertThat(surely(NO_CARD_GAINS)).isEqualTo("END 0 CLEAR");
        assertThat(decide(NO_CARD_GAINS, 80, SHORTER_LOSES)).isEqualTo("KEEP 2 CARD_MAY_NOT_PAY");
    }

    @Test
    void anAssumedPullLaunchesNothing() {
        current = Program.NONE;
        pull = Evidence.PullEvidence.ASSUMED;
        trial = TrialPlanner.Verdict.WORTHWHILE;
        assertThat(surely(SHORTER_GAINS)).isEqualTo("WAIT 0 TRY_FIRST");
        trial = TrialPlanner.Verdict.TOO_FEW_REWARDS;
        assertThat(surely(SHORTER_GAINS)).isEqualTo("NONE 0 TOO_FEW_RETURN");
    }

    @Test
    void aFirstCardIsNoLongerThanTheOneTried() {
        current = Program.NONE;
        compared = Map.of(new Program(2), true);
        assertThat(surely(ValueCurve.of(1, 0.9, 1.1, 1.2))).isEqualTo("LAUNCH 2 CLEAR");
    }

    @ParameterizedTest
    @CsvSource({
        "0, 96, LOWER 1 CLEAR",
        "50, 100, LOWER 1 CLEAR",
        "50, 99, WAIT 2 TRIAL_RUNNING",
        "51, 100, WAIT 2 TRIAL_RUNNING"
    })
    void aTrialEndsEarlyOnlyOnStrongEvidence(int daysLeft, int gaining, String expected) {
        readOut = trialWith(daysLeft);
        assertThat(decide(SHORTER_GAINS, gaining, SHORTER_LOSES)).isEqualTo(expected);
    }

    @Test
    void aDoubtBlocksEvenASureGain() {
        trusted = false;
        assertThat(surely(SHORTER_GAINS)).isEqualTo("WAIT 2 DATA_IN_DOUBT");
    }

    @ParameterizedTest
    @CsvSource({
        "1.49, true, KEEP 2 NO_PULL_FOUND",
        "1.51, true, WAIT 2 PULL_UNCLEAR",
        "1.49, false, WAIT 2 GAIN_UNCLEAR"
    })
    void findingNoPullRulesOutACutOnlyUnderAKnownReading(double highestLift, boolean known, String expected) {
        pull = Evidence.PullEvidence.NOT_DETECTED;
        compared = Map.of();
        knowsReading = known;
        lift = new Interval(1.1, 1, highestLift);
        assertThat(surely(SHORTER_GAINS)).isEqualTo(expected);
    }

    @Test
    void nobodyIsToldToWaitForYears() {
        pull = Evidence.PullEvidence.NOT_DETECTED;
        compared = Map.of();
        lift = new Interval(1.1, 1, 3);
        assertThat(decision(SHORTER_GAINS, 100, SHORTER_GAINS))
                .isEqualTo(new Decision(Action.KEEP, new Program(2), Reason.SHOP_TOO_SMALL, 0));
    }

    @Test
    void aThinLogWaitsForTheDaysThatItLacks() {
        shortfall = new Shortfall(Shortfall.Kind.SHORT_LOG, 16, 40);
        assertThat(decision(SHORTER_GAINS, 100, SHORTER_GAINS))
                .isEqualTo(new Decision(Action.WAIT, new Program(2), Reason.TOO_LITTLE_DATA, 40));
    }
}
