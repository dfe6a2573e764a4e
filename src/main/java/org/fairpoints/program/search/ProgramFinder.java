package org.fairpoints.program.search;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.model.Unit;
import org.fairpoints.program.points.PointsReader;
import org.fairpoints.program.points.RewardMenu;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.replay.Score;
import org.fairpoints.program.rules.RewardLogging;
import org.fairpoints.program.rules.RewardMarks;
import org.fairpoints.program.rules.Rules;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** Finds which visits were rewards and under which rules, or that the log shows none. */
public record ProgramFinder(GivenRules givenRules, Work work) {
    /** Many ways to mark rewards are screened on customers with about so many visits. The best few are searched on more. */
    private static final int VISITS_SCREENED = 10_000;

    private static final int VISITS_SEARCHED = 40_000;
    private static final int MARKS_SEARCHED = 2;

    /** Rules must explain this share of where the rewards fall. With half of all full cards lost, the true ones explain about twice that. */
    private static final double LEAST_EXPLAINED = 0.3;

    /** A full card must make a giveaway this much likelier, if that is to be a reward. */
    private static final double LEAST_CONTRAST = 0.4;

    private record Found(RuleSearch search, Replay best, boolean regular) {
        double merit() {
            return search.merit(best.rules);
        }
    }

    private static final Comparator<Found> BETTER =
            Comparator.comparing(Found::regular).thenComparingDouble(Found::merit);

    public Conclusion find() {
        List<RewardMarks> marks = marks();
        Optional<Found> first = search(givenRules, marks);
        Optional<Found> free = mayContradict(first) ? search(givenRules.withThresholdOpen(), marks) : Optional.empty();
        // What the free search found may lead to better rules at the stated threshold too.
        Optional<Found> found = first.map(best -> free.filter(Found::regular)
                .map(other -> best.search.climb(
                        other.best.rules.withThreshold(givenRules.defaults().threshold())))
                .map(other -> new Found(best.search, other, isRegular(other, best.search, givenRules)))
                .filter(other -> BETTER.compare(other, best) > 0)
                .orElse(best));
        if (free.filter(other -> other.regular && contradicts(other, found)).isPresent()) {
            Rules seen = free.get().best.rules;
            return new Conclusion(
                    whole(seen.withThreshold(givenRules.defaults().threshold()), free.get().best),
                    true,
                    seen,
                    change(free.get()));
        }
        return found.filter(best -> best.regular
                        || best.best.rules.marks().isOutright()
                        || givenRules.options().rewards() == RewardLogging.LOGGED)
                .map(this::conclude)
                .orElseGet(() -> new Conclusion(counted(), false, null, null));
    }

    private List<RewardMarks> marks() {
        RewardLogging stated = givenRules.options().rewards();
        if (givenRules.log().points().otherScheme() != null || (stated != null && stated != RewardLogging.LOGGED)) {
            return List.of();
        }
        return givenRules.defaults().marks().isEmpty()
                ? MarkProposer.of(givenRules.log().visits())
                : List.of(givenRules.defaults().marks());
    }

    /** A stated threshold of stamps is checked against the one that the rewards show, unless it leaves nothing to explain. */
    private boolean mayContradict(Optional<Found> found) {
        return !givenRules.thresholdOpen()
                && givenRules.options().isSteady()
                && givenRules.log().points().price() == 0
                && givenRules.log().unit(givenRules.defaults()) == Unit.STAMPS
                && found.map(best ->
                                !best.regular || best.best.score.misfitWithoutRules() - best.merit() > RuleSearch.CLOSE)
                        .orElse(true);
    }

    private boolean contradicts(Found free, Optional<Found> stated) {
        // The same card can be told with one stamp more or less. The user's way to tell it stands, even if it takes
        // more rules.
        boolean isOneApart =
                Math.abs(free.best.rules.threshold() - givenRules.defaults().threshold()) == 1;
        return givenRules.log().unit(free.best.rules) == Unit.STAMPS
                && free.best.rules.threshold() != givenRules.defaults().threshold()
                && stated.map(best -> !best.regular
                                || (isOneApart
                                                ? free.best.score.evidence() - best.best.score.evidence()
                                                : free.merit() - best.merit())
                                        > RuleSearch.CLOSE)
                        .orElse(true);
    }

    private Optional<Found> search(GivenRules given, List<RewardMarks> marks) {
        RuleSearch screen =
                new RuleSearch(given, marks.size() > MARKS_SEARCHED ? VISITS_SCREENED : VISITS_SEARCHED, work);
        return marks.stream()
                .map(each -> opening(given, screen, given.defaults().with(draft -> draft.marks = each)))
                .sorted(Comparator.comparingDouble(screen::merit).reversed())
                .limit(MARKS_SEARCHED)
                .map(start -> {
                    RuleSearch search = new RuleSearch(given, VISITS_SEARCHED, work);
                    Replay best = start.marks().isOutright() || isPromising(screen.replay(start).score)
                            ? search.climb(start)
                            : search.replay(start);
                    return new Found(search, best, isRegular(best, search, given));
                })
                .max(BETTER);
    }

    /** The best of the plainest rules for one way to mark rewards. Among promotions the cycles show no threshold, so all are tried. */
    private static Rules opening(GivenRules given, RuleSearch search, Rules plain) {
        Cycles cycles = search.cycles(plain);
        Rules amongPromotions = plain.with(draft -> {
            draft.promotions = true;
            draft.knownFrom = 0;
        });
        Stream<Rules> ofPromotions = plain.marks().isOutright()
                ? Stream.empty()
                : Stream.concat(
                        Stream.concat(
                                new CardProposer(given).fitted(amongPromotions, cycles),
                                new EarningProposer(given).earnings(amongPromotions, cycles)),
                        IntStream.rangeClosed(2, given.thresholdOpen() ? PointsReader.LONGEST_STAMP_CARD : 0)
                                .mapToObj(amongPromotions::withThreshold));
        return search.best(Stream.of(
                                new CardProposer(given).fitted(plain, cycles),
                                new EarningProposer(given).earnings(plain, cycles),
                                ofPromotions)
                        .flatMap(some -> some))
                .orElse(plain);
    }

    /** Rules that are only partly right explain less than the right ones will. Those that explain next to nothing lead nowhere. */
    private static boolean isPromising(Score score) {
        return score.evidence() > Math.max(Complexity.UNSTATED_CARD, LEAST_EXPLAINED / 10 * score.misfitWithoutRules());
    }

    private static boolean isRegular(Replay best, RuleSearch search, GivenRules given) {
        Score score = best.score;
        boolean explained = score.evidence() > 0 && score.evidence() >= LEAST_EXPLAINED * score.misfitWithoutRules();
        return best.rules.marks().isOutright()
                ? explained
                : score.contrast() >= LEAST_CONTRAST
                        && best.rules.threshold() != 1
                        && (explained || best.rules.promotions())
                        && search.merit(best.rules) > (given.thresholdOpen() ? Complexity.UNSTATED_CARD : 0);
    }

    private Conclusion conclude(Found found) {
        Rules rules = found.best.rules;
        boolean countsMoney = givenRules.log().unit(rules) != givenRules.log().unit(givenRules.defaults());
        if (givenRules.thresholdOpen() && (!found.regular || countsMoney)) {
            // Without a rate or a threshold, the points of a program that counts money have no scale.
            Rules noCard = givenRules.defaults().withThreshold(0).with(draft -> {
                draft.marks = rules.marks();
                draft.logging = givenRules.log().offers().isEmpty() ? RewardLogging.NEXT_VISIT : RewardLogging.LOGGED;
                draft.knownFrom = 0;
            });
            return new Conclusion(
                    Replay.ofAll(givenRules.log(), noCard, work), false, found.regular ? rules : null, change(found));
        }
        Alternatives others = new Alternatives(givenRules, found.search, found.best);
        return found.regular
                ? new Conclusion(
                        whole(rules, found.best),
                        true,
                        null,
                        change(found),
                        others.rival(work).orElse(null),
                        others.twins(),
                        others.showsCarryOver())
                : new Conclusion(whole(rules, found.best), false, null, change(found));
    }

    private RewardMenu.@Nullable Change change(Found found) {
        Rules rules = found.best.rules;
        RewardMenu menu = givenRules.log().points().menu();
        return !givenRules.options().isSteady()
                ? null
                : menu.isListed()
                        ? menu.change()
                        : givenRules.log().unit(rules) == Unit.STAMPS
                                ? found.search.cycles(rules).change(rules).orElse(null)
                                : null;
    }

    /** All customers' cards, with the start settled on all of them. */
    private Replay whole(Rules rules, Replay best) {
        Replay afresh = Replay.ofAll(givenRules.log(), rules.with(draft -> draft.knownFrom = 0), work);
        int knownFrom = givenRules.startOpen() ? StartProposer.knownFrom(afresh, best) : 0;
        return knownFrom == 0
                ? afresh
                : Replay.ofAll(givenRules.log(), rules.with(draft -> draft.knownFrom = knownFrom), work);
    }

    /** Where no reward is marked, nothing can be searched for. The cards are counted by the rules as given. */
    private Replay counted() {
        RewardLogging stated = givenRules.options().rewards();
        Rules given = givenRules.thresholdOpen()
                ? givenRules
                        .defaults()
                        .withThreshold(givenRules.controlOfTrial().threshold())
                : givenRules.defaults();
        Rules rules = given.with(draft -> {
            draft.logging = RewardLogging.NEXT_VISIT;
            draft.knownFrom = 0;
        });
        Replay afresh = Replay.ofAll(givenRules.log(), rules, work);
        Rules settled = rules.with(draft -> {
            draft.logging = stated != null
                    ? stated
                    : FirstFullCards.of(afresh).hideRewards() ? RewardLogging.UNLOGGED : RewardLogging.NEXT_VISIT;
            draft.knownFrom = new StartProposer(givenRules).knownFromWaits();
        });
        return settled.equals(rules) ? afresh : Replay.ofAll(givenRules.log(), settled, work);
    }
}
