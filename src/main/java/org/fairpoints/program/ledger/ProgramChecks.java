package org.fairpoints.program.ledger;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Scheme;
import org.fairpoints.model.Unit;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.replay.RewardVisit;
import org.fairpoints.program.rules.EarningRule;
import org.fairpoints.program.rules.ProgramOptions;
import org.fairpoints.program.rules.RewardLogging;
import org.fairpoints.program.rules.Rules;
import org.fairpoints.program.search.Conclusion;
import org.fairpoints.program.search.FirstFullCards;

/**
 * Finds where a log does not look like the best rules for it. The shares here are our own tolerances: they let a till's
 * occasional slips pass, and catch a wrong rule, which affects most cards.
 */
record ProgramChecks(Conclusion found, ProgramOptions options, RewardValues values, Scheme scheme) {
    private static final double ROUGH = 0.01;
    private static final double SLIPS = 0.05;
    private static final double MANY_EARLY = 0.15;
    private static final double MOST_EARLY = 0.6;
    private static final double MANY_UNREDEEMED = 0.25;
    private static final double MANY_MERGED = 0.05;
    private static final int FEWEST_CARDS = 20;
    private static final int FEWEST_REWARDS = 4;

    /** No shop gives back nearly all that was spent to earn a reward. A ledger whose points were read as money seems to. */
    private static final double MOST_GIVEN_BACK = 0.75;

    List<ProgramFinding> all() {
        Replay cards = found.cards();
        boolean counted = cards.rules.logging() != RewardLogging.LOGGED;
        Rules chosen = cards.rules.with(draft -> draft.redemption = scheme.redemption());
        return Stream.concat(
                        Stream.of(
                                        merged(),
                                        counted ? withoutMarks() : rewards(),
                                        counted ? Optional.<ProgramFinding>empty() : roughFit(),
                                        rewardValue())
                                .flatMap(Optional::stream),
                        found.twins().stream().map(twin -> new ProgramFinding.Twin(chosen, twin)))
                .toList();
    }

    private static Optional<ProgramFinding> when(boolean holds, ProgramFinding finding) {
        return holds ? Optional.of(finding) : Optional.empty();
    }

    /** A week or a month as the period is right only where a customer gets one stamp in it. */
    private Optional<ProgramFinding> merged() {
        Replay cards = found.cards();
        Visits visits = cards.log.visits();
        boolean oneStampFits = found.regular()
                && scheme.pointsPerVisit() == 1
                && cards.count(RewardVisit.Kind.EARLY) <= SLIPS * cards.rewardsJudged();
        return when(
                visits.daysMerged > MANY_MERGED * visits.size()
                        && scheme.unit() == Unit.STAMPS
                        && !oneStampFits
                        && (!cards.timeline.cards().isEmpty()
                                || !cards.rules.marks().isEmpty()),
                new ProgramFinding.VisitsMerged(visits.daysMerged));
    }

    private Optional<ProgramFinding> withoutMarks() {
        Replay cards = found.cards();
        int marked = cards.rules.marks().count();
        if (marked > 0) {
            return options.rewards() != null && options.rewards() != RewardLogging.LOGGED
                    ? Optional.of(new ProgramFinding.MarksIgnored())
                    : change().or(() -> Optional.of(new ProgramFinding.NoThreshold(
                            marked, found.seen() == null ? 0 : found.seen().threshold())));
        }
        FirstFullCards full = FirstFullCards.of(cards);
        return when(
                full.customers() > 0,
                new ProgramFinding.RewardsCounted(full.hideRewards()
                        || (options.rewards() == null && cards.rules.logging() == RewardLogging.UNLOGGED)));
    }

    private Optional<ProgramFinding> change() {
        return Optional.ofNullable(found.change())
                .map(change -> new ProgramFinding.ThresholdChanged(change.earlier(), change.later()));
    }

    /** The first that applies, since one cause shows in several ways. */
    private Optional<ProgramFinding> rewards() {
        Replay cards = found.cards();
        int threshold = cards.rules.threshold();
        int seen = found.seen() != null
                ? found.seen().threshold()
                : options.isSteady() ? cards.log.points().price() : 0;
        long rewards = cards.rewardsJudged();
        long early = cards.count(RewardVisit.Kind.EARLY);
        double shareEarly = early / (double) Math.max(1, rewards);
        double overdue = cards.counts.overdue() / (double) Math.max(1, rewards + cards.counts.overdue());
        // A ledger that lists what each reward cost has missed none, however many full cards go unredeemed.
        boolean mayMissRewards =
                !cards.log.points().menu().isListed() && options.rules().unredeemed() == null;
        return change().or(
                        () -> when(seen > 0 && seen != threshold, new ProgramFinding.OtherThreshold(threshold, seen)))
                .or(() -> OddStretches.in(cards))
                .or(() -> when(
                        mayMissRewards && rewards + cards.counts.overdue() >= FEWEST_CARDS && overdue > MANY_UNREDEEMED,
                        new ProgramFinding.ManyUnredeemed(overdue)))
                .or(() -> Optional.ofNullable(cards.rules.earning())
                        .filter(rule ->
                                guessesRate() && early + cards.count(RewardVisit.Kind.PASSED_UP) > MANY_EARLY * rewards)
                        .map(rule -> new ProgramFinding.RateUnsure(rule.perSpend())))
                .or(() -> when(
                        early > 2 && shareEarly > (guessesEarning() ? SLIPS : MANY_EARLY),
                        shareEarly > MOST_EARLY || guessesEarning()
                                ? new ProgramFinding.MostEarly(shareEarly)
                                : new ProgramFinding.ManyEarly(shareEarly)))
                .or(() -> Optional.ofNullable(found.rival()).map(rival -> new ProgramFinding.Rival(cards.rules, rival)))
                .or(() -> when(
                        options.stated() == null
                                && seen == 0
                                && threshold > 0
                                && cards.rules.marks().count() < FEWEST_REWARDS,
                        new ProgramFinding.FewRewards(cards.rules.marks().count())));
    }

    /** A guess must not switch off a warning. So rules of earning that only the rewards show must explain nearly all of them. */
    private boolean guessesEarning() {
        EarningRule rule = found.cards().rules.earning();
        return guessesRate()
                || found.cards().rules.welcome()
                        != requireNonNullElse(
                                options.rules().welcomeBonus(),
                                found.cards().log.earning().welcome())
                || (rule != null
                        && options.rules().bonusDays() == null
                        && !rule.bonusDays().isEmpty());
    }

    private boolean guessesRate() {
        EarningRule rule = found.cards().rules.earning();
        return rule != null
                && rule.perSpend() > 0
                && !options.statesRates()
                && !found.cards().log.earning().exists();
    }

    private Optional<ProgramFinding> roughFit() {
        Replay cards = found.cards();
        boolean guesses = guessesEarning()
                || cards.rules.promotions()
                || (cards.rules.expiry() != null && options.rules().expiryDays() == null);
        double share = (cards.count(RewardVisit.Kind.EARLY) + cards.count(RewardVisit.Kind.PASSED_UP))
                / (double) Math.max(1, cards.rewardVisits.size());
        return when(guesses && share > ROUGH, new ProgramFinding.RoughFit(share));
    }

    private Optional<ProgramFinding> rewardValue() {
        Double price = values.price();
        double visits = found.cards().rules.threshold() / scheme.pointsPerVisit();
        double share = price == null || values.byRung().isEmpty() || visits < 3
                ? 0
                : values.byRung().get(0) / (visits * price);
        return when(share > MOST_GIVEN_BACK, new ProgramFinding.RewardTooLarge(share));
    }
}
