package org.fairpoints.program.ledger;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.input.visits.Giveaways;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Program;
import org.fairpoints.model.Redemption;
import org.fairpoints.model.Unit;
import org.fairpoints.program.offers.Offers;

/**
 * Looks for a program's rewards among a log's discounts, lines at zero and negative lines. Promotions are logged in the same
 * ways, so it tries the giveaways of each kind, name and value, and keeps those that fall as rewards would.
 */
final class UnmarkedRewards {
    /** The search is made on the first customers with about so many visits, and its outcome applied to all. */
    private static final int VISITS_SEARCHED = 40_000;

    private static final int COMMONEST_TRIED = 4;
    private static final int LONGEST_CARD_TRIED = 30;
    /** A till's slips put about this share of the rewards on a card that is not full. More than that are promotions. */
    private static final double SLIPS = 0.03;

    /**
     * The rewards that were found.
     *
     * @param source which giveaways they are among
     * @param promotions how many of those were set aside, because they came on a card that was not full
     */
    record Found(BitSet rewards, Predicate<Giveaways.Giveaway> source, int promotions) {}

    private record Candidate(Predicate<Giveaways.Giveaway> test, BitSet marks) {}

    private record Spaced(Candidate candidate, RewardSpacing spacing) {}

    private record Scanned(
            Candidate candidate, Timeline timeline, boolean carryOver, boolean lastStamp, FullCardScan scan) {}

    private final Stamps stamps;
    private final Visits visits;
    private final ProgramOptions options;
    private final Offers offers;
    private final int searched;
    private final List<Candidate> candidates;

    UnmarkedRewards(Stamps stamps, ProgramOptions options, Offers offers) {
        this.stamps = stamps;
        this.visits = stamps.visits();
        this.options = options;
        this.offers = offers;
        this.searched = visits.customersWithin(VISITS_SEARCHED);
        List<Giveaways.Giveaway> giveaways = Giveaways.of(visits, searched).toList();
        Map<BitSet, Candidate> distinct = new LinkedHashMap<>();
        for (Giveaways.Kind kind : Giveaways.Kind.values()) {
            List<Giveaways.Giveaway> ofKind = giveaways.stream()
                    .filter(giveaway -> giveaway.kind() == kind)
                    .toList();
            tests(kind, ofKind).forEach(test -> {
                BitSet marks = marks(ofKind.stream().filter(test));
                if (!marks.isEmpty() && (kind != Giveaways.Kind.DISCOUNT || !fallsOnOneWeekday(marks))) {
                    distinct.putIfAbsent(marks, new Candidate(test.and(giveaway -> giveaway.kind() == kind), marks));
                }
            });
        }
        this.candidates = List.copyOf(distinct.values());
    }

    private Stream<Predicate<Giveaways.Giveaway>> tests(Giveaways.Kind kind, List<Giveaways.Giveaway> giveaways) {
        Stream<Predicate<Giveaways.Giveaway>> general = kind == Giveaways.Kind.ZERO_LINE
                ? Stream.of(
                        giveaway -> !visits.has(giveaway.visit(), Visits.PAID),
                        giveaway -> true,
                        giveaway -> giveaway.value() > 0)
                : Stream.of(giveaway -> true);
        return Stream.concat(
                general,
                Stream.<Function<Giveaways.Giveaway, Number>>of(Giveaways.Giveaway::value, Giveaways.Giveaway::label)
                        .flatMap(key -> commonest(giveaways, key)));
    }

    private static Stream<Predicate<Giveaways.Giveaway>> commonest(
            List<Giveaways.Giveaway> giveaways, Function<Giveaways.Giveaway, Number> key) {
        return giveaways.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<Number, Long>comparingByValue().reversed())
                .limit(COMMONEST_TRIED)
                .map(entry -> giveaway -> key.apply(giveaway).equals(entry.getKey()));
    }

    private static BitSet marks(Stream<Giveaways.Giveaway> giveaways) {
        BitSet marks = new BitSet();
        giveaways.forEach(giveaway -> marks.set(giveaway.visit()));
        return marks;
    }

    /** A discount on Tuesdays comes on every seventh visit of a daily customer, and is no card of six. */
    private boolean fallsOnOneWeekday(BitSet marks) {
        IntToDoubleFunction weekday = visit -> visits.dayOf(visit) % 7;
        Mode marked = Mode.of(marks.stream().mapToDouble(weekday));
        long visitsThen = IntStream.range(0, visits.start[searched])
                .filter(visit -> weekday.applyAsDouble(visit) == marked.value())
                .count();
        return marked.share() > 0.8 && 2 * visitsThen < visits.start[searched];
    }

    Optional<Found> find() {
        Optional<Candidate> regular = mostRegular();
        if (regular.isPresent()
                && (pattern(regular.get()).shareEarly() <= SLIPS
                        || pattern(regular.get()).changed())) {
            return regular.map(this::all);
        }
        Optional<Spaced> spaced = mostEvenlySpaced();
        // A scan needs each visit's exact points, which we may not know. So it is kept for telling promotions apart.
        return spaced.filter(best ->
                        stamps.logged().unit() == Unit.POINTS || best.spacing().shareShort() <= SLIPS)
                .map(best -> all(best.candidate()))
                .or(() -> bestScan().map(this::onFullCards))
                .or(() -> regular.map(this::all))
                .or(() -> spaced.map(best -> all(best.candidate())))
                .or(() -> candidates.stream()
                        .filter(candidate ->
                                options.rewards() == RewardLogging.LOGGED || followsOffers(candidate.marks()))
                        .findFirst()
                        .map(this::all));
    }

    /** Under whichever rule for a purchase on the same day makes it most regular. */
    private RewardPattern pattern(Candidate candidate) {
        return Stream.of(Redemption.OWN_VISIT, Redemption.WITH_PURCHASE, Redemption.WITH_LAST_STAMP)
                .map(rule ->
                        RewardPattern.of(stamps.withRewards(candidate.marks()).with(rule), searched))
                .max(Comparator.comparingDouble(RewardPattern::share))
                .orElseThrow();
    }

    private Optional<Candidate> mostRegular() {
        if (stamps.logged().unit() == Unit.POINTS) {
            return Optional.empty();
        }
        Integer stated = options.stated();
        Map<Candidate, RewardPattern> patterns = new LinkedHashMap<>();
        candidates.forEach(candidate -> patterns.put(candidate, pattern(candidate)));
        return patterns.entrySet().stream()
                .filter(entry -> {
                    RewardPattern pattern = entry.getValue();
                    boolean asStated = stated != null && pattern.threshold() == stated;
                    return pattern.changed()
                            || (pattern.regular() && (asStated ? pattern.share() >= 0.35 : pattern.convincing()));
                })
                .max(Comparator.comparingDouble(
                        entry -> entry.getValue().share() * entry.getValue().cards()))
                .map(Map.Entry::getKey);
    }

    private Optional<Spaced> mostEvenlySpaced() {
        return candidates.stream()
                .flatMap(candidate -> RewardSpacing.of(stamps, candidate.marks(), searched).stream()
                        .map(spacing -> new Spaced(candidate, spacing)))
                .max(Comparator.comparingInt(spaced -> spaced.spacing().evenGaps()));
    }

    private Optional<Scanned> bestScan() {
        Integer stated = options.stated();
        Timeline asStated = options.schedule() != null
                ? new Timeline(options.schedule().byPeriod(visits), offers)
                : Timeline.steady(
                        Program.ofNullable(stated),
                        visits.periods,
                        stated != null || offersNoCard() ? offers : Offers.NONE);
        List<Scanned> scans = new ArrayList<>();
        for (Candidate candidate : candidates) {
            for (boolean carryOver : List.of(false, true)) {
                if (!asStated.cards().isEmpty()) {
                    scans.add(scan(candidate, asStated, carryOver, false));
                    scans.add(scan(candidate, asStated, carryOver, true));
                }
            }
        }
        if (options.isSteady() && stamps.logged().unit() == Unit.STAMPS) {
            unstatedCard().ifPresent(scans::add);
        }
        return scans.stream()
                .filter(scanned -> scanned.scan().showsRewards())
                .max(Comparator.comparingDouble(scanned -> scanned.scan().evidence()));
    }

    /** Whether half of a trial had no card, so that the shop has none of its own. */
    private boolean offersNoCard() {
        return offers.all().stream().anyMatch(span -> !span.offer().program().hasCard());
    }

    /** The card that fits best, whatever the user said. If that was another, the checks will say so. */
    private Optional<Scanned> unstatedCard() {
        Comparator<Scanned> byEvidence =
                Comparator.comparingDouble(scanned -> scanned.scan().evidence());
        return IntStream.rangeClosed(2, LONGEST_CARD_TRIED)
                .mapToObj(threshold -> Timeline.steady(new Program(threshold), visits.periods, Offers.NONE))
                .flatMap(timeline -> candidates.stream()
                        .filter(candidate -> candidate.marks().cardinality() >= 10)
                        .map(candidate -> scan(candidate, timeline, false, false)))
                .max(byEvidence)
                .filter(best -> best.scan().showsRewards())
                .flatMap(best -> Stream.of(false, true)
                        .map(carryOver -> scan(
                                best.candidate(),
                                Timeline.steady(best.timeline().ofShop(0), visits.periods, offers),
                                carryOver,
                                false))
                        .max(byEvidence));
    }

    private Scanned scan(Candidate candidate, Timeline timeline, boolean carryOver, boolean lastStamp) {
        return new Scanned(
                candidate,
                timeline,
                carryOver,
                lastStamp,
                FullCardScan.of(stamps, candidate.marks(), timeline, carryOver, lastStamp, searched));
    }

    private Found all(Candidate candidate) {
        return new Found(marks(Giveaways.of(visits, visits.customers()).filter(candidate.test())), candidate.test(), 0);
    }

    private Found onFullCards(Scanned scanned) {
        Found all = all(scanned.candidate());
        if (scanned.scan().strays() <= SLIPS * scanned.scan().hits()) {
            return all;
        }
        BitSet rewards = FullCardScan.of(
                        stamps,
                        all.rewards(),
                        scanned.timeline(),
                        scanned.carryOver(),
                        scanned.lastStamp(),
                        visits.customers())
                .rewards();
        return new Found(rewards, all.source(), all.rewards().cardinality() - rewards.cardinality());
    }

    /** In a shop that tries its first card, giveaways are its rewards if nearly all go to those who have it. */
    private boolean followsOffers(BitSet marks) {
        long offered = offers.all().stream()
                .filter(span -> span.offer().program().hasCard())
                .mapToLong(span -> IntStream.range(visits.start[span.customer()], visits.start[span.customer() + 1])
                        .filter(visit -> marks.get(visit) && visits.period[visit] >= span.firstPeriod())
                        .count())
                .sum();
        return offered >= 10 && offered >= 0.9 * marks.cardinality();
    }
}
