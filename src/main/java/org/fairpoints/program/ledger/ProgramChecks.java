package org.fairpoints.program.ledger;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Scheme;
import org.fairpoints.model.Unit;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.replay.RewardVisit;
import org.fairpoints.program.rules.ProgramOptions;
import org.fairpoints.program.rules.RewardLogging;
import org.fairpoints.program.rules.Rules;
import org.fairpoints.program.search.Conclusion;
import org.fairpoints.program.search.FirstFullCards;
import org.fairpoints.program.search.GivenRules;

/**
 * Finds where a log does not look like the best rules for it. The shares here are our own tolerances: they let a till's
 * occasional slips pass, and catch a wrong rule, which affects most cards.
 */
final class ProgramChecks {
    private static final double ROUGH = 0.01;
    private static final double SLIPS = 0.05;
    private static final double MANY_EARLY = 0.15;
    private static final double MOST_EARLY = 0.6;
    private static final double MANY_UNREDEEMED = 0.25;
    private static final double MANY_MERGED = 0.05;
    private static final int FEWEST_CARDS = 20;
    private static final int FEWEST_REWARDS = 4;
    private static final int FEWEST_EXPIRIES = 3;

    /** No shop gives back nearly all that was spent to earn a reward. A ledger whose points were read as money seems to. */
    private static final double MOST_GIVEN_BACK = 0.75;

    private final Conclusion found;
    private final GivenRules given;
    private final ProgramOptions options;
    private final Replay cards;
    private final Rules rules;
    private final Visits visits;
    private final RewardValues values;
    private final Scheme scheme;

    ProgramChecks(Conclusion found, RewardValues values, Scheme scheme) {
        this.found = found;
        this.given = found.given();
        this.options = given.options();
        this.cards = found.cards();
        this.rules = cards.rules;
        this.visits = cards.log.visits();
        this.values = values;
        this.scheme = scheme;
    }

    List<ProgramFinding> all() {
        List<ProgramFinding> findings = new ArrayList<>();
        if (found.datesInferred()) {
            findings.add(new ProgramFinding.DatesInferred(rules.schedule()));
        }
        boolean knowsExpiry = rules.expiry() != null || options.rules().expiryDays() != null;
        if (!knowsExpiry && rules.pointsLogged() && visits.expired.size() >= FEWEST_EXPIRIES) {
            findings.add(new ProgramFinding.ExpiryWithoutRule(visits.expired.size()));
        }
        boolean showsNoScheme = rules.marks().isEmpty() && cards.log.points().otherScheme() == null;
        if (showsNoScheme && options.rewards() == null && visits.count(Visits.FREE) > 0) {
            findings.add(new ProgramFinding.ZeroAmounts(visits.count(Visits.FREE)));
        }
        if (losesStampsToMerging()) {
            findings.add(new ProgramFinding.VisitsMerged(visits.daysMerged));
        }
        (rules.rewardsLogged() ? ofLoggedRewards() : ofCountedRewards()).ifPresent(findings::add);
        boolean guesses = guessesEarning() || rules.promotions() || (rules.expiry() != null && given.expiryOpen());
        double unexplained = cards.misfits() / (double) Math.max(1, cards.rewardVisits.size());
        if (rules.rewardsLogged() && guesses && unexplained > ROUGH) {
            findings.add(new ProgramFinding.RoughFit(unexplained));
        }
        if (shareGivenBack() > MOST_GIVEN_BACK) {
            findings.add(new ProgramFinding.RewardTooLarge(shareGivenBack()));
        }
        Rules chosen = rules.with(draft -> draft.redemption = scheme.redemption());
        found.twins().forEach(twin -> findings.add(new ProgramFinding.Twin(chosen, twin)));
        return List.copyOf(findings);
    }

    private static Optional<ProgramFinding> when(boolean holds, ProgramFinding finding) {
        return holds ? Optional.of(finding) : Optional.empty();
    }

    /** A week or a month as the period is right only where a customer gets one stamp in it. */
    private boolean losesStampsToMerging() {
        boolean oneStampFits = found.regular()
                && scheme.pointsPerVisit() == 1
                && cards.count(RewardVisit.Kind.EARLY) <= SLIPS * cards.rewardsJudged();
        return visits.daysMerged > MANY_MERGED * visits.size()
                && scheme.unit() == Unit.STAMPS
                && !oneStampFits
                && (cards.hasCard() || !rules.marks().isEmpty());
    }

    private Optional<ProgramFinding> ofCountedRewards() {
        if (rules.marks().isEmpty()) {
            FirstFullCards full = FirstFullCards.of(cards);
            boolean longWaits =
                    full.hideRewards() || (options.rewards() == null && rules.logging() == RewardLogging.UNLOGGED);
            return when(full.customers() > 0, new ProgramFinding.RewardsCounted(longWaits));
        }
        if (options.rewards() != null && options.rewards() != RewardLogging.LOGGED) {
            return Optional.of(new ProgramFinding.MarksIgnored());
        }
        int spend = found.seen() == null ? 0 : found.seen().threshold();
        return change().or(() ->
                Optional.of(new ProgramFinding.NoThreshold(rules.marks().count(), spend)));
    }

    private Optional<ProgramFinding> change() {
        return Optional.ofNullable(found.change())
                .map(change -> new ProgramFinding.ThresholdChanged(change.earlier(), change.later()));
    }

    /** The first that applies, since one cause shows in several ways. */
    private Optional<ProgramFinding> ofLoggedRewards() {
        int threshold = rules.threshold();
        int seen = found.seen() != null
                ? found.seen().threshold()
                : options.isSteady() ? cards.log.points().price() : 0;
        int marked = rules.marks().count();
        boolean restsOnFew = options.stated() == null && seen == 0 && threshold > 0 && marked < FEWEST_REWARDS;
        return change().or(
                        () -> when(seen > 0 && seen != threshold, new ProgramFinding.OtherThreshold(threshold, seen)))
                .or(() -> OddStretches.in(cards))
                .or(this::manyMisfits)
                .or(() -> Optional.ofNullable(found.rival()).map(rival -> new ProgramFinding.Rival(rules, rival)))
                .or(() -> when(restsOnFew, new ProgramFinding.FewRewards(marked)));
    }

    private Optional<ProgramFinding> manyMisfits() {
        long rewards = cards.rewardsJudged();
        long fullCards = rewards + cards.counts.overdue();
        double overdue = cards.counts.overdue() / (double) Math.max(1, fullCards);
        // A ledger that lists what each reward cost has missed none, however many full cards go unredeemed.
        boolean mayMissRewards =
                !cards.log.points().menu().isListed() && options.rules().unredeemed() == null;
        if (mayMissRewards && fullCards >= FEWEST_CARDS && overdue > MANY_UNREDEEMED) {
            return Optional.of(new ProgramFinding.ManyUnredeemed(overdue));
        }
        if (given.rateOpen(rules) && cards.misfits() > MANY_EARLY * rewards) {
            return Optional.of(new ProgramFinding.RateUnsure(rules.earning().perSpend()));
        }
        long early = cards.count(RewardVisit.Kind.EARLY);
        double share = early / (double) Math.max(1, rewards);
        return when(
                early > 2 && share > (guessesEarning() ? SLIPS : MANY_EARLY),
                share > MOST_EARLY || guessesEarning()
                        ? new ProgramFinding.MostEarly(share)
                        : new ProgramFinding.ManyEarly(share));
    }

    /** A guess must not switch off a warning. So rules of earning that only the rewards show must explain nearly all of them. */
    private boolean guessesEarning() {
        boolean guessesBonus = !rules.pointsLogged()
                && options.rules().bonusDays() == null
                && !rules.earning().bonusDays().isEmpty();
        return guessesBonus
                || given.rateOpen(rules)
                || rules.welcome() != given.defaults().welcome();
    }

    /** The cheapest reward's value, as a share of what is spent to earn it; 0 where that is not known. */
    private double shareGivenBack() {
        Double price = values.price();
        double perCard = rules.threshold() / scheme.pointsPerVisit();
        return price == null || values.byRung().isEmpty() || perCard < 3
                ? 0
                : values.byRung().get(0) / (perCard * price);
    }
}
