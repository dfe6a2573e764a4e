package org.fairpoints.program.ledger;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.replay.RewardVisit;
import org.fairpoints.program.rules.EarningRule;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.program.rules.Till;
import org.fairpoints.program.rules.Trial;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;
import org.fairpoints.support.Work;

/** Finds which customers of a trial got their terms, by the points that they earned or by when their rewards came. */
final class DeliveryCheck {
    private static final int FEWEST_JUDGED = 10;

    /** Beyond the usual slips, so many customers and this share of a group must have got the wrong terms. */
    private static final int FEWEST_WRONG = 5;

    private static final double LEAST_WRONG = 0.03;

    /** With fewer compliers than this share, the assignment is too weak an instrument for the offer. */
    private static final double LEAST_REACH = 0.35;

    /** With this share wrong in both groups, the till ran another random assignment than the one in the file. */
    private static final double OTHER_ASSIGNMENT = 0.15;

    /**
     * What the checks of all trials found.
     *
     * @param offers as the till gave them
     * @param deliveries the latest first
     */
    record Found(Offers offers, List<Delivery> deliveries) {}

    private final Replay listed;
    private final Trial trial;
    private final Work work;
    private final Visits visits;

    private DeliveryCheck(Replay listed, Trial trial, Work work) {
        this.listed = listed;
        this.trial = trial;
        this.work = work;
        this.visits = listed.log.visits();
    }

    /** From the earliest trial on, since a card that was miscounted in one stays so in the next. */
    static Found of(Replay cards, Work work) {
        List<Delivery> deliveries = new ArrayList<>();
        Replay mended = cards;
        for (int index = cards.timeline.trials().size() - 1; index >= 0; index--) {
            Map<Offers.Span, Terms> others = new HashMap<>();
            DeliveryCheck check =
                    new DeliveryCheck(mended, mended.timeline.trials().get(index), work);
            deliveries.add(0, check.judge(others));
            mended = others.isEmpty() ? mended : check.replay(others);
        }
        return new Found(mended.log.offers(), deliveries);
    }

    /** Adds the spans in which the till gave the other group's terms, unless there are no more of them than its usual slips. */
    private Delivery judge(Map<Offers.Span, Terms> others) {
        // A full card that is passed up looks like a longer card, and an early reward like a shorter one.
        double passedUp = shareBefore(RewardVisit.Kind.PASSED_UP);
        double early = shareBefore(RewardVisit.Kind.EARLY);
        Group offered = group(trial.offered(), Terms.of(trial.usual()), trial.isLessGenerous() ? early : passedUp);
        Group control = group(trial.control(), trial.terms(), trial.isLessGenerous() ? passedUp : early);
        if (offered.judged() < FEWEST_JUDGED) {
            return Delivery.UNKNOWN;
        }
        double reach = Math.max(0, 1 - offered.shareWrong() - control.shareWrong());
        if (reach < LEAST_REACH
                && control.judged() >= FEWEST_JUDGED
                && Math.min(offered.shareWrong(), control.shareWrong()) > OTHER_ASSIGNMENT) {
            throw InputException.bad(
                    "the offers file",
                    "does not match this log: " + Words.percent(1 - offered.shareWrong())
                            + " of those who were to get the offer had it, and so had "
                            + Words.percent(control.shareWrong()) + " of the others",
                    "Give the offers that the till really ran. Each draw of a trial has its own.");
        }
        // Counts can be scaled by the reach, but only for an offer that starts at once and has a control.
        Delivery.Verdict verdict = reach == 1
                ? Delivery.Verdict.AS_LISTED
                : reach >= LEAST_REACH && trial.hasControl() && !trial.isLessGenerous()
                        ? Delivery.Verdict.PARTLY
                        : Delivery.Verdict.FAILED;
        // A card that hardly anybody got is a wrong file, and is left for the check that refuses one.
        if (trial.till() != Till.CARD || offered.shareWrong() < 1 - LEAST_WRONG) {
            offered.addWrong(others);
            control.addWrong(others);
            if (control.shareWrong() > 0 && trial.till().drawsCustomers()) {
                group(unlisted(), trial.terms(), control.usualSlips).addWrong(others);
            }
        }
        return new Delivery(
                verdict,
                offered.customers(false),
                offered.customers(true),
                control.customers(true),
                control.customers(false),
                reach,
                Stream.of(offered, control)
                        .flatMap(Group::wrongLocations)
                        .sorted()
                        .toList());
    }

    /** A till that gave the offer to the other half may have given it to newcomers too. */
    private List<Offers.Span> unlisted() {
        Offers.Span usual = trial.control().get(0);
        Offers offers = listed.log.offers();
        return IntStream.range(0, visits.customers())
                .filter(customer ->
                        offers.all().subList(offers.firstOf(customer), offers.firstOf(customer + 1)).stream()
                                .noneMatch(span -> span.firstPeriod() < usual.endPeriod()
                                        && span.endPeriod() > usual.firstPeriod()))
                .mapToObj(usual::unlisted)
                .toList();
    }

    /**
     * One group of a trial.
     *
     * @param isWrong for each span that the log can judge, whether it got the other group's terms
     * @param usualSlips the share that would seem so anyway
     */
    private record Group(List<Offers.Span> spans, Terms other, Map<Offers.Span, Boolean> isWrong, double usualSlips) {
        int judged() {
            return isWrong.size();
        }

        /** Somebody with several spans is wrong if any is. */
        int customers(boolean wrong) {
            Map<Integer, Boolean> byCustomer = new HashMap<>();
            isWrong.forEach((span, verdict) -> byCustomer.merge(span.customer(), verdict, Boolean::logicalOr));
            return Collections.frequency(byCustomer.values(), wrong);
        }

        /** Beyond the usual slips; 0 unless the excess is both material and two standard errors. */
        double shareWrong() {
            double slips = usualSlips * judged();
            double excess = Collections.frequency(isWrong.values(), true) - slips;
            return excess < Math.max(FEWEST_WRONG, LEAST_WRONG * judged()) + 2 * Math.sqrt(slips)
                    ? 0
                    : excess / (judged() - slips);
        }

        /** The locations, or the whole group under an empty name, in which most got the other terms. */
        private Set<String> mostlyWrong() {
            Map<String, Integer> votes = new HashMap<>();
            isWrong.forEach((span, wrong) -> votes.merge(placeOf(span), wrong ? 1 : -1, Integer::sum));
            votes.values().removeIf(vote -> vote < FEWEST_WRONG);
            return shareWrong() == 0 ? Set.of() : votes.keySet();
        }

        private static String placeOf(Offers.Span span) {
            return requireNonNullElse(span.offer().location(), "");
        }

        Stream<String> wrongLocations() {
            return mostlyWrong().stream().filter(name -> !name.isEmpty());
        }

        /** Those whom the log cannot judge are taken to have fared like most around them. */
        void addWrong(Map<Offers.Span, Terms> others) {
            Set<String> places = mostlyWrong();
            if (shareWrong() > 0) {
                spans.stream()
                        .filter(span -> isWrong.getOrDefault(span, places.contains(placeOf(span))))
                        .forEach(span -> others.put(span, other));
            }
        }
    }

    private Group group(List<Offers.Span> spans, Terms other, double usualSlips) {
        EarningRule rule = listed.log.earning().rule();
        boolean byPoints = trial.terms().isFaster() && listed.log.earning().exists();
        ToIntFunction<Offers.Span> againstListed =
                !byPoints ? byRewards(spans, other) : rule == null ? span -> 0 : span -> byPoints(span, rule);
        Map<Offers.Span, Boolean> isWrong = new HashMap<>();
        for (Offers.Span span : spans) {
            int votes = againstListed.applyAsInt(span);
            if (votes != 0) {
                isWrong.put(span, votes > 0);
            }
        }
        return new Group(spans, other, isWrong, byPoints ? 0 : usualSlips);
    }

    /** The visits whose points were nearer to the other group's pace, less those that were nearer to their own. */
    private int byPoints(Offers.Span span, EarningRule rule) {
        float[] points = listed.log.earning().points();
        double midway = (1 + trial.terms().multiplier()) / 2;
        return visits.between(span.customer(), span.firstPeriod(), span.endPeriod())
                .filter(visit -> points[visit] > 0
                        && rule.points(visits, visit) > 0
                        && !listed.rules.marks().has(visit))
                .map(visit -> points[visit] > midway * rule.points(visits, visit)
                                == listed.log.offers().multiplier(visit) > 1
                        ? -1
                        : 1)
                .sum();
    }

    /** By how much better a span's rewards fit the other group's terms than its own. */
    private ToIntFunction<Offers.Span> byRewards(List<Offers.Span> spans, Terms other) {
        if (!listed.rules.rewardsLogged() || spans.isEmpty()) {
            return span -> 0;
        }
        Map<Offers.Span, Terms> all = new HashMap<>();
        spans.forEach(span -> all.put(span, other));
        byte[] own = fits(listed);
        byte[] swapped = fits(replay(all));
        return span -> visits.between(span.customer(), span.firstPeriod(), span.endPeriod())
                .map(visit -> swapped[visit] - own[visit])
                .sum();
    }

    private Replay replay(Map<Offers.Span, Terms> others) {
        return Replay.ofAll(listed.log.with(listed.log.offers().deliveredAs(others, visits)), listed.rules, work);
    }

    /** By visit. */
    private byte[] fits(Replay replay) {
        byte[] fits = new byte[visits.size()];
        replay.rewardVisits.forEach(due -> fits[due.visit()] = (byte) due.kind().fit());
        return fits;
    }

    /** Of the rewards that were given or due before any trial. */
    private double shareBefore(RewardVisit.Kind kind) {
        int start = listed.log.offers().firstPeriod();
        return listed.rewardVisits.stream()
                .filter(due -> visits.period[due.visit()] < start)
                .mapToDouble(due -> due.kind() == kind ? 1 : 0)
                .average()
                .orElse(0);
    }
}
