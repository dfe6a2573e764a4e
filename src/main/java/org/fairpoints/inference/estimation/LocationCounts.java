package org.fairpoints.inference.estimation;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.input.visits.Locations;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.program.rules.Till;
import org.fairpoints.program.rules.Trial;
import org.fairpoints.support.Interval;

/**
 * Compares locations. Each is one observation: the visits of the customers who mostly came there before a day, wherever they
 * came after it, against what their earlier visits lead one to expect. So a customer who only moves their custom to a
 * location with the offer adds nothing.
 */
public record LocationCounts(Ledger ledger) {
    /** An earlier visit says less of the coming ones, by a factor of e in so many days. */
    private static final double MEMORY_DAYS = 56;

    /**
     * These only weigh small locations against large ones: how far one drifts from the rest, as a share, and how many times more
     * its visits vary than chance alone would make them. The error itself is measured.
     */
    private static final double USUAL_DRIFT = 0.03;

    private static final double USUAL_DISPERSION = 3;
    private static final int MOST_EARLIER_STRETCHES = 4;

    /** One location's customers over some weeks. {@code atOffer} counts their visits to locations with the offer. */
    private static final class Cohort {
        double expected;
        int visits;
        int away;
        int atOffer;

        double logRatio() {
            return FastMath.log((visits + 0.5) / expected);
        }
    }

    /** Some locations, each weighed by how exactly it can be measured. */
    private record Half(List<Cohort> cohorts, double visitsPerExpected) {
        double weight(Cohort cohort) {
            return 1 / (USUAL_DRIFT * USUAL_DRIFT + USUAL_DISPERSION / (visitsPerExpected * cohort.expected));
        }

        double weight() {
            return cohorts.stream().mapToDouble(this::weight).sum();
        }

        double mean(ToDoubleFunction<Cohort> figure) {
            return cohorts.stream()
                            .mapToDouble(cohort -> weight(cohort) * figure.applyAsDouble(cohort))
                            .sum()
                    / weight();
        }

        double squares() {
            double mean = mean(Cohort::logRatio);
            return weight() * mean(cohort -> FastMath.pow(cohort.logRatio() - mean, 2));
        }

        double shareOfVisits(ToIntFunction<Cohort> some) {
            return mean(cohort -> some.applyAsInt(cohort) / Math.max(1.0, cohort.visits));
        }

        static Half of(Collection<Cohort> cohorts) {
            return new Half(
                    List.copyOf(cohorts),
                    (0.5 + cohorts.stream().mapToInt(cohort -> cohort.visits).sum())
                            / cohorts.stream()
                                    .mapToDouble(cohort -> cohort.expected)
                                    .sum());
        }

        Half only(Predicate<Cohort> test) {
            return new Half(cohorts.stream().filter(test).toList(), visitsPerExpected);
        }
    }

    /**
     * What a trial at locations measured.
     *
     * @param logChange how many more visits the customers of those with the offer made, as a logarithm
     * @param reach the share of their visits that had the offer, less that of the others' visits
     */
    record Measured(Interval logChange, double reach) {}

    /** Nothing if either half has no location with earlier customers. */
    Optional<Measured> measure(Trial trial) {
        Set<Integer> offered = numbers(trial.offered());
        Set<Integer> control = numbers(trial.control());
        int end = Math.min(trial.endPeriod(), ledger.periods());
        Map<Integer, Cohort> cohorts = cohorts(trial.firstPeriod(), end, offered);
        cohorts.keySet().removeIf(location -> !offered.contains(location) && !control.contains(location));
        Half all = Half.of(cohorts.values());
        List<Cohort> drawn =
                offered.stream().map(cohorts::get).filter(Objects::nonNull).toList();
        Half with = all.only(drawn::contains);
        Half without = all.only(cohort -> !drawn.contains(cohort));
        if (with.cohorts.isEmpty() || without.cohorts.isEmpty()) {
            return Optional.empty();
        }
        // So few may happen to agree, so they are never taken to differ less than they did before.
        double spread = Math.max(
                (with.squares() + without.squares()) / Math.max(1, cohorts.size() - 2),
                spread(earlier(trial.firstPeriod(), end - trial.firstPeriod()), cohorts.keySet()));
        return Optional.of(new Measured(
                Interval.around(
                        with.mean(Cohort::logRatio) - without.mean(Cohort::logRatio),
                        widening(cohorts.size()) * Math.sqrt(spread * (1 / with.weight() + 1 / without.weight()))),
                with.shareOfVisits(cohort -> cohort.atOffer) - without.shareOfVisits(cohort -> cohort.atOffer)));
    }

    /**
     * What to expect of a trial at locations, by how they have differed so far.
     *
     * @param error the standard error of the offer's effect on the logarithm of visits, if half of them get it
     * @param shareAway of the visits, those that customers make away from their own location
     */
    public record Expected(double error, double shareAway) {}

    public Expected expect(Set<Integer> locations, int days) {
        int periods = ledger.data().period().periodsFor(days);
        List<Map<Integer, Cohort>> stretches = earlier(ledger.periods(), periods);
        Map<Integer, Cohort> latest = new TreeMap<>(
                stretches.isEmpty() ? cohorts(ledger.periods() / 2, ledger.periods(), Set.of()) : stretches.get(0));
        latest.keySet().retainAll(locations);
        if (latest.size() < 2) {
            return new Expected(1, 0);
        }
        Half all = Half.of(latest.values());
        double away = all.shareOfVisits(cohort -> cohort.away);
        // About half of the visits away are to the other half, and each of those makes both halves more alike.
        double reach = Math.max(0.01, 1 - away * locations.size() / (locations.size() - 1));
        return new Expected(
                widening(locations.size()) * Math.sqrt(4 * spread(stretches, locations) / all.weight()) / reach, away);
    }

    /** An error that is itself measured on few locations calls for Student's t. */
    private static double widening(int locations) {
        return new TDistribution(null, Math.max(1, locations - 2)).inverseCumulativeProbability(0.95) / Interval.Z90;
    }

    /** How many times more the locations differed than their weights allow for; 1 where the log cannot say. */
    private static double spread(List<Map<Integer, Cohort>> stretches, Set<Integer> locations) {
        return stretches.stream()
                .map(cohorts -> locations.stream()
                        .sorted()
                        .map(cohorts::get)
                        .filter(Objects::nonNull)
                        .toList())
                .filter(cohorts -> cohorts.size() > 1)
                .mapToDouble(cohorts -> Half.of(cohorts).squares() / (cohorts.size() - 1))
                .average()
                .orElse(1);
    }

    /** Stretches before a period, the latest first. They are as long as a trial, or as the log allows, and lie before any trial at locations. */
    private List<Map<Integer, Cohort>> earlier(int before, int periods) {
        int end = Math.min(
                before,
                ledger.timeline().trials().stream()
                        .filter(trial -> trial.till() == Till.LOCATION)
                        .mapToInt(Trial::firstPeriod)
                        .min()
                        .orElse(before));
        int memory = ledger.data().period().periodsFor((int) MEMORY_DAYS);
        int length = Math.min(periods, end - memory);
        return length < Math.min(periods, memory)
                ? List.of()
                : IntStream.iterate(end - length, from -> from >= memory, from -> from - length)
                        .limit(MOST_EARLIER_STRETCHES)
                        .mapToObj(from -> cohorts(from, from + length, Set.of()))
                        .toList();
    }

    private Set<Integer> numbers(List<Offers.Span> half) {
        return half.stream()
                .map(span -> span.offer().unit())
                .distinct()
                .map(ledger.locations().names()::indexOf)
                .collect(Collectors.toSet());
    }

    private Map<Integer, Cohort> cohorts(int from, int to, Set<Integer> withOffer) {
        Locations locations = ledger.locations();
        double fading = ledger.data().period().days() / MEMORY_DAYS;
        double[] memory = IntStream.range(0, from)
                .mapToDouble(period -> FastMath.exp(fading * (period - from)))
                .toArray();
        Map<Integer, Cohort> cohorts = new TreeMap<>();
        for (int customer = 0; customer < ledger.customers(); customer++) {
            int home = ledger.period()[ledger.start()[customer]] < from
                    ? locations.homeOf(customer, from)
                    : Locations.UNKNOWN;
            if (home == Locations.UNKNOWN) {
                continue;
            }
            Cohort cohort = cohorts.computeIfAbsent(home, unused -> new Cohort());
            for (int visit = ledger.start()[customer], end = ledger.firstVisitFrom(customer, to);
                    visit < end;
                    visit++) {
                int place = locations.of(visit) == Locations.UNKNOWN ? home : locations.of(visit);
                if (ledger.period()[visit] < from) {
                    cohort.expected += memory[ledger.period()[visit]];
                } else {
                    cohort.visits++;
                    cohort.away += place == home ? 0 : 1;
                    cohort.atOffer += withOffer.contains(place) ? 1 : 0;
                }
            }
        }
        return cohorts;
    }
}
