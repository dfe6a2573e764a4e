package org.fairpoints.program.search;

import static java.util.Objects.requireNonNullElseGet;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Unit;
import org.fairpoints.program.points.LoggedPoints;
import org.fairpoints.program.points.PointsReader;
import org.fairpoints.program.points.RewardMenu;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.replay.Score;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.program.rules.ProgramOptions;
import org.fairpoints.program.rules.RewardLogging;
import org.fairpoints.program.rules.RewardMarks;
import org.fairpoints.program.rules.Rules;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** The one way from a log to its rules. It finds which visits were rewards and under which rules, or that the log shows none. */
public record ProgramFinder(GivenRules given, Work work) {
    /** Many ways to mark rewards are screened on customers with about so many visits. The best few are searched on more. */
    private static final int VISITS_SCREENED = 10_000;

    private static final int VISITS_SEARCHED = 40_000;
    private static final int MARKS_SEARCHED = 2;

    private static final Comparator<Fit> BETTER =
            Comparator.comparing(Fit::regular).thenComparingDouble(Fit::merit);

    /** Where the columns of points can be read in two ways, each gets a search. */
    public static Conclusion find(Visits visits, ProgramOptions options, Offers offers, Limits limits, Work work) {
        List<LoggedPoints> readings = new PointsReader(visits, options, offers, limits).readings();
        return readings.stream()
                .map(points -> new ProgramFinder(GivenRules.of(visits, points, offers, options), work).conclusion())
                .reduce(Conclusion::or)
                .orElseThrow();
    }

    private Conclusion conclusion() {
        List<RewardMarks> marks = marks();
        if (marks.isEmpty()) {
            return counted();
        }
        Fit found = search(given, marks);
        Fit free = mayContradict(found) ? search(given.withThresholdOpen(), marks) : null;
        if (free != null && free.regular()) {
            // What the free search found may lead to better rules at the stated threshold too.
            Rules atStated = free.rules().withThreshold(given.defaults().threshold());
            Fit other = Fit.of(given, found.search(), found.search().climb(atStated));
            found = BETTER.compare(other, found) > 0 ? other : found;
            if (contradicts(free, found)) {
                return new Conclusion(given, whole(atStated, free.best()), true, free.rules(), change(free));
            }
        }
        return found.regular()
                        || found.rules().marks().isOutright()
                        || given.options().rewards() == RewardLogging.LOGGED
                ? conclude(found)
                : counted();
    }

    private List<RewardMarks> marks() {
        RewardLogging stated = given.options().rewards();
        if (given.log().points().otherScheme() != null || (stated != null && stated != RewardLogging.LOGGED)) {
            return List.of();
        }
        return given.defaults().marks().isEmpty()
                ? MarkProposer.of(given.visits())
                : List.of(given.defaults().marks());
    }

    /** A stated threshold of stamps is checked against the one that the rewards show, unless it leaves nothing to explain. */
    private boolean mayContradict(Fit found) {
        return !given.thresholdOpen()
                && given.options().isSteady()
                && given.log().points().price() == 0
                && given.log().unit(given.defaults()) == Unit.STAMPS
                && (!found.regular() || found.best().score.misfitWithoutRules() - found.merit() > RuleSearch.CLOSE);
    }

    private boolean contradicts(Fit free, Fit stated) {
        int apart = Math.abs(free.rules().threshold() - given.defaults().threshold());
        // The same card can be told with one stamp more or less. The user's way stands, even if it takes more rules.
        double gain = apart == 1
                ? free.best().score.evidence() - stated.best().score.evidence()
                : free.merit() - stated.merit();
        return given.log().unit(free.rules()) == Unit.STAMPS
                && apart > 0
                && (!stated.regular() || gain > RuleSearch.CLOSE);
    }

    private Fit search(GivenRules given, List<RewardMarks> marks) {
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
                    return Fit.of(given, search, best);
                })
                .max(BETTER)
                .orElseThrow();
    }

    /** The best of the plainest rules for one way to mark rewards. Among promotions the cycles show no threshold, so all are tried. */
    private static Rules opening(GivenRules given, RuleSearch search, Rules plain) {
        Cycles cycles = search.cycles(plain);
        Function<Rules, Stream<Rules>> variants = rules -> Stream.concat(
                new CardProposer(given).fitted(rules, cycles), new EarningProposer(given).earnings(rules, cycles));
        Stream<Rules> proposed = variants.apply(plain);
        if (!plain.marks().isOutright()) {
            Rules amongPromotions = plain.withKnownFrom(0).with(draft -> draft.promotions = true);
            Stream<Rules> thresholds = IntStream.rangeClosed(
                            2, given.thresholdOpen() ? PointsReader.LONGEST_STAMP_CARD : 0)
                    .mapToObj(amongPromotions::withThreshold);
            proposed = Stream.concat(proposed, Stream.concat(variants.apply(amongPromotions), thresholds));
        }
        return search.best(proposed).orElse(plain);
    }

    /** Rules that are only partly right explain less than the right ones will. Those that explain next to nothing lead nowhere. */
    private static boolean isPromising(Score score) {
        return score.evidence()
                > Math.max(Complexity.UNSTATED_CARD, Fit.LEAST_EXPLAINED / 10 * score.misfitWithoutRules());
    }

    private Conclusion conclude(Fit found) {
        Rules rules = found.rules();
        boolean countsMoney = given.log().unit(rules) != given.log().unit(given.defaults());
        if (given.thresholdOpen() && (!found.regular() || countsMoney)) {
            // Without a rate or a threshold, the points of a program that counts money have no scale.
            Rules noCard = given.defaults().withThreshold(0).with(draft -> {
                draft.marks = rules.marks();
                draft.logging = given.log().offers().isEmpty() ? RewardLogging.NEXT_VISIT : RewardLogging.LOGGED;
            });
            return new Conclusion(given, afresh(noCard), false, found.regular() ? rules : null, change(found));
        }
        Replay cards = whole(rules, found.best());
        if (!found.regular()) {
            return new Conclusion(given, cards, false, null, change(found));
        }
        return new Conclusion(
                given,
                cards,
                true,
                null,
                change(found),
                found.rival(work).orElse(null),
                found.twins(),
                found.showsCarryOver());
    }

    /** A change of the threshold that the user did not give, as the prices of the rewards or the stamps between them show it. */
    private RewardMenu.@Nullable Change change(Fit found) {
        RewardMenu menu = given.log().points().menu();
        if (!given.options().isSteady()) {
            return null;
        }
        if (menu.isListed()) {
            return menu.change();
        }
        Rules rules = found.rules();
        return given.log().unit(rules) == Unit.STAMPS
                ? found.search().cycles(rules).change(rules).orElse(null)
                : null;
    }

    /** All customers' cards, had each been empty at their first visit. */
    private Replay afresh(Rules rules) {
        return Replay.ofAll(given.log(), rules.withKnownFrom(0), work);
    }

    /** All customers' cards, with the start settled on all of them. */
    private Replay whole(Rules rules, Replay best) {
        Replay afresh = afresh(rules);
        return afresh.under(rules.withKnownFrom(given.startOpen() ? StartProposer.knownFrom(afresh, best) : 0), work);
    }

    /** Where no reward is marked, nothing can be searched for. The cards are counted by the rules as given. */
    private Conclusion counted() {
        Rules rules = given.thresholdOpen()
                ? given.defaults().withThreshold(given.controlOfTrial().threshold())
                : given.defaults();
        Replay afresh = afresh(rules.with(draft -> draft.logging = RewardLogging.NEXT_VISIT));
        Rules settled = rules.with(draft -> {
            draft.logging = requireNonNullElseGet(
                    given.options().rewards(),
                    () -> FirstFullCards.of(afresh).hideRewards() ? RewardLogging.UNLOGGED : RewardLogging.NEXT_VISIT);
            draft.knownFrom = new StartProposer(given).knownFromWaits();
        });
        return new Conclusion(given, afresh.under(settled, work), false, null, null);
    }
}
