package org.fairpoints.program.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.input.visits.Giveaways;
import org.fairpoints.input.visits.Giveaways.Giveaway;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.program.rules.RewardMarks;
import org.fairpoints.support.Mode;

/**
 * Proposes which of a log's discounts, lines at zero and negative lines are its rewards. Promotions are logged in the same ways,
 * so the giveaways of each kind are tried as a whole, by name and by value.
 */
final class MarkProposer {
    private static final int COMMONEST_TRIED = 4;

    /** Giveaways with this share on one weekday, or on the days of a sale, go by the calendar. */
    private static final double MOSTLY = 0.8;

    private static final int FEWEST_NEWCOMERS = 2;

    private MarkProposer() {}

    static List<RewardMarks> of(Visits visits) {
        Map<Giveaways.Kind, List<Giveaway>> byKind = Giveaways.of(visits)
                .collect(Collectors.groupingBy(
                        Giveaway::kind, () -> new EnumMap<>(Giveaways.Kind.class), Collectors.toList()));
        Map<BitSet, RewardMarks> distinct = new LinkedHashMap<>();
        byKind.forEach((kind, giveaways) -> tests(visits, kind, giveaways).forEach(test -> {
            BitSet marks = new BitSet();
            giveaways.stream().filter(test).forEach(giveaway -> marks.set(giveaway.visit()));
            if (!marks.isEmpty()
                    && !goesToEverybody(visits, marks)
                    && (kind != Giveaways.Kind.DISCOUNT || !fallsOnOneWeekday(visits, marks))) {
                distinct.putIfAbsent(
                        marks, new RewardMarks(marks, kind, test.and(giveaway -> giveaway.kind() == kind)));
            }
        }));
        return List.copyOf(distinct.values());
    }

    private static Stream<Predicate<Giveaway>> tests(Visits visits, Giveaways.Kind kind, List<Giveaway> giveaways) {
        Stream<Predicate<Giveaway>> general = kind == Giveaways.Kind.ZERO_LINE
                ? Stream.of(
                        giveaway -> !visits.has(giveaway.visit(), Visits.PAID),
                        giveaway -> true,
                        giveaway -> giveaway.value() > 0)
                : Stream.of(giveaway -> true);
        return Stream.concat(
                general,
                Stream.<Function<Giveaway, Number>>of(Giveaway::value, Giveaway::label)
                        .flatMap(key -> commonest(giveaways, key)));
    }

    private static Stream<Predicate<Giveaway>> commonest(List<Giveaway> giveaways, Function<Giveaway, Number> key) {
        return Cycles.byFrequency(giveaways.stream().map(key))
                .limit(COMMONEST_TRIED)
                .map(common -> giveaway -> key.apply(giveaway).equals(common));
    }

    /** A discount on Tuesdays comes on every seventh visit of a daily customer, and is no card of six. */
    private static boolean fallsOnOneWeekday(Visits visits, BitSet marks) {
        Mode marked = Mode.of(marks.stream().mapToDouble(visit -> visits.dayOf(visit) % 7));
        IntStream onThatDay =
                IntStream.range(0, visits.size()).filter(visit -> visits.dayOf(visit) % 7 == marked.value());
        return marked.share() > MOSTLY && 2 * onThatDay.count() < visits.size();
    }

    /** A sale goes by the calendar: on its days nearly everybody gets it, newcomers too. To a weekly customer, a monthly one looks like a card. */
    private static boolean goesToEverybody(Visits visits, BitSet marks) {
        int[] all = new int[visits.periods];
        int[] marked = new int[visits.periods];
        IntStream.range(0, visits.size()).forEach(visit -> all[visits.period[visit]]++);
        marks.stream().forEach(visit -> marked[visits.period[visit]]++);
        IntPredicate onSale = visit -> marked[visits.period[visit]] >= Math.max(2, MOSTLY * all[visits.period[visit]]);
        long newcomers = Arrays.stream(visits.start, 0, visits.customers())
                .filter(marks::get)
                .count();
        return newcomers >= FEWEST_NEWCOMERS && marks.stream().filter(onSale).count() > MOSTLY * marks.cardinality();
    }
}
