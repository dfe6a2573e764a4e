package org.fairpoints.program.ledger;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.fairpoints.input.visits.VisitLog;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.rules.EarningRule;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.program.rules.Trial;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Work;

/**
 * Refuses offers whose first or last day is not the one that the log shows. Each such day is moved for as long as the cards then
 * fit the logged rewards and points better. A sign-flip test of the customers' gains, z = Σd / √(Σd²), says whether that is more
 * than chance.
 */
record TrialDatesCheck(Replay listed, VisitLog log, Limits limits, Work work) {
    /** A day shifts too few cards to stand out in a small shop, and a week would step over a slip of two days. */
    private static final int[] STEPS_IN_DAYS = {1, -1, 7, -7};

    /** Chance gives so many standard errors about 1 time in 160, and only where the till slips so often that it could. */
    private static final double STANDARD_ERRORS = 2.5;

    /** Offers that start on more days than this were made one by one, and no single day of theirs matters. */
    private static final int MOST_DAYS = 24;

    /** A shorter trial has too few rewards for its terms to be checked. */
    private static final int FEWEST_DAYS = 14;

    /** {@code delivered} has the best account of the log on the listed days, in which the till may have missed some customers. */
    void require(Replay delivered) {
        Offers offers = listed.log.offers();
        if (!listed.rules.rewardsLogged() && !listed.log.earning().exists()) {
            return;
        }
        NavigableSet<LocalDate> edges = offers.rows().stream()
                .flatMap(offer -> Stream.of(offer.from(), offer.until().plusDays(1)))
                .collect(Collectors.toCollection(TreeSet::new));
        // A less generous offer starts for each customer after their card in hand, so the rewards cannot date it.
        Set<LocalDate> blurred = listed.timeline.trials().stream()
                .filter(Trial::isLessGenerous)
                .flatMap(trial -> Stream.of(trial.from(), trial.until().plusDays(1)))
                .collect(Collectors.toSet());
        LocalDate afterLog = log.data().lastDate().plusDays(1);
        for (LocalDate edge : edges.size() > MOST_DAYS ? Set.<LocalDate>of() : edges) {
            boolean starts =
                    offers.rows().stream().anyMatch(offer -> offer.from().equals(edge));
            LocalDate earliest = requireNonNullElse(
                            edges.lower(edge), log.data().firstDate())
                    .plusDays(1);
            LocalDate beforeNext =
                    requireNonNullElse(edges.higher(edge), LocalDate.MAX).minusDays(1);
            LocalDate latest = ObjectUtils.min(beforeNext, starts ? log.data().lastDate() : afterLog);
            if (!blurred.contains(edge) && !earliest.isAfter(latest) && !(starts && edge.isAfter(latest))) {
                check(edge, earliest, latest, delivered);
            }
        }
    }

    private void check(LocalDate edge, LocalDate earliest, LocalDate latest, Replay delivered) {
        LocalDate best = ObjectUtils.min(edge, latest);
        Map<LocalDate, int[]> fits = new HashMap<>(Map.of(best, fitByCustomer(listed)));
        for (LocalDate from = LocalDate.MIN; !best.equals(from); ) {
            from = best;
            for (int step : STEPS_IN_DAYS) {
                LocalDate day = ObjectUtils.max(earliest, ObjectUtils.min(latest, from.plusDays(step)));
                int[] fit = fits.computeIfAbsent(day, other -> fitByCustomer(replay(edge, other)));
                int[] bestFit = requireNonNull(fits.get(best));
                best = IntStream.of(fit).sum() > IntStream.of(bestFit).sum() ? day : best;
            }
        }
        int[] moved = requireNonNull(fits.get(best));
        int[] unmoved = fitByCustomer(delivered);
        double gain = 0;
        double squares = 0;
        for (int customer = 0; customer < moved.length; customer++) {
            double better = moved[customer] - unmoved[customer];
            gain += better;
            squares += better * better;
        }
        if (gain > STANDARD_ERRORS * Math.sqrt(squares) && explains(replay(edge, best))) {
            throw contradicted(edge, best);
        }
    }

    private Replay replay(LocalDate edge, LocalDate other) {
        return Replay.ofAll(listed.log.with(listed.log.offers().moved(edge, other, log, limits)), listed.rules, work);
    }

    /** A trial on other terms, or one that never ran, also fits better the shorter it is made. Its days are not at fault. */
    private boolean explains(Replay moved) {
        return moved.timeline.trials().stream()
                        .allMatch(trial -> trial.from().plusDays(FEWEST_DAYS).isBefore(trial.until()))
                && new TrialTermsCheck(moved).refusal().isEmpty();
    }

    private int[] fitByCustomer(Replay cards) {
        Visits visits = log.visits();
        int[] fits = new int[visits.customers()];
        cards.rewardVisits.forEach(due -> fits[due.customer()] += due.kind().fit());
        // Logged points are replayed as they stand, so it is they that show on which days a visit earned faster.
        EarningRule rule = cards.log.earning().rule();
        float[] points = cards.log.earning().points();
        for (int customer = 0; rule != null && points.length > 0 && customer < fits.length; customer++) {
            for (int visit = visits.start[customer]; visit < visits.start[customer + 1]; visit++) {
                double expected =
                        rule.points(visits, visit) * cards.log.offers().multiplier(visit);
                fits[customer] += Math.abs(points[visit] - expected) <= 0.2 * expected ? 1 : 0;
            }
        }
        return fits;
    }

    private InputException contradicted(LocalDate edge, LocalDate shown) {
        Offers offers = listed.log.offers();
        Offers.Span row = offers.all().stream()
                .filter(span -> span.offer().from().equals(edge)
                        || span.offer().until().plusDays(1).equals(edge))
                .min(Comparator.comparingLong(Offers.Span::line))
                .orElseThrow();
        boolean starts = row.offer().from().equals(edge);
        return InputException.bad(
                offers.place(row, starts ? "from" : "until"),
                starts ? edge : edge.minusDays(1),
                "is not what the log shows: by its rewards and points, the offer ran "
                        + (starts ? "from about " + shown : "until about " + shown.minusDays(1)),
                "Give the days on which the till really gave the offer, in every row.");
    }
}
