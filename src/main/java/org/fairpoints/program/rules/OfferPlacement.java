package org.fairpoints.program.rules;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairpoints.input.visits.DataSummary;
import org.fairpoints.input.visits.Locations;
import org.fairpoints.input.visits.VisitLog;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Words;

/** Places the rows of an offers file in a log: whom each concerns, in which periods, and what each visit then earns. */
public record OfferPlacement(String fileName, VisitLog log, Limits limits) {
    private static final int BYTES_PER_SPAN = 64;

    /** A row, with the number of its customer or location. */
    public record Listed(Offer offer, int unit, long line) {}

    public Offers offers(List<Listed> rows) {
        List<Listed> inOrder = rows.stream()
                .sorted(Comparator.comparing(row -> row.offer.from()))
                .toList();
        Set<Terms> begun = rows.stream()
                .map(Listed::offer)
                .filter(offer -> offer.till() == Till.EVERYBODY
                        && !offer.from().isAfter(log.data().lastDate()))
                .flatMap(
                        offer -> Stream.of(offer.terms(), Terms.of(offer.terms().card())))
                .collect(Collectors.toSet());
        rows.forEach(row -> requireWithinLog(row, begun));
        List<List<Listed>> runs = sideBySide(inOrder);
        runs.forEach(this::requireNoOverlap);
        Visits visits = log.visits();
        float[] multipliers =
                new float[rows.stream().anyMatch(row -> row.offer.terms().isFaster()) ? visits.size() : 0];
        Arrays.fill(multipliers, 1);
        List<Offers.Span> spans = new ArrayList<>();
        for (List<Listed> together : runs) {
            spans.addAll(place(together, multipliers));
            limits.requireMemory(fileName, (long) BYTES_PER_SPAN * spans.size());
        }
        return new Offers(fileName, rows, spans, visits.customers(), multipliers);
    }

    /** Runs of rows whose days overlap. */
    private static List<List<Listed>> sideBySide(List<Listed> inOrder) {
        List<List<Listed>> runs = new ArrayList<>();
        LocalDate end = LocalDate.MIN;
        for (Listed row : inOrder) {
            if (row.offer.from().isAfter(end)) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(row);
            end = row.offer.until().isAfter(end) ? row.offer.until() : end;
        }
        return runs;
    }

    /** A location's row concerns those who mostly came there before. What a visit earns goes by where it is made. */
    private List<Offers.Span> place(List<Listed> together, float[] multipliers) {
        Visits visits = log.visits();
        Till till = together.get(0).offer.till();
        int start = visits.periodOf(together.get(0).offer.from());
        Map<Integer, List<Listed>> byUnit = together.stream().collect(Collectors.groupingBy(Listed::unit));
        List<Offers.Span> spans = new ArrayList<>();
        Map<Terms, Terms> shared = new HashMap<>();
        for (int customer = 0; customer < visits.customers(); customer++) {
            int unit = till == Till.LOCATION
                    ? log.locations().homeOf(customer, start)
                    : till == Till.EVERYBODY ? 0 : customer;
            for (Listed row : byUnit.getOrDefault(unit, List.of())) {
                Offers.Span span = new Offers.Span(
                        row.offer,
                        customer,
                        visits.periodOf(row.offer.from()),
                        visits.periodOf(row.offer.until()) + 1,
                        row.line,
                        shared.computeIfAbsent(row.offer.terms(), terms -> terms));
                if (till.drawsCustomers() || visits.period[visits.start[customer]] < span.endPeriod()) {
                    spans.add(span);
                }
                if (multipliers.length > 0) {
                    visits.between(customer, span.firstPeriod(), span.endPeriod())
                            .forEach(visit ->
                                    multipliers[visit] = (float) span.given().multiplier());
                }
            }
        }
        int end = together.stream()
                .mapToInt(row -> visits.periodOf(row.offer.until()))
                .max()
                .orElseThrow();
        for (int visit = 0; visit < multipliers.length && till == Till.LOCATION; visit++) {
            int period = visits.period[visit];
            if (period >= start && period <= end && log.locations().of(visit) != Locations.UNKNOWN) {
                multipliers[visit] = (float)
                        multiplierIn(period, byUnit.getOrDefault(log.locations().of(visit), List.of()));
            }
        }
        return spans;
    }

    private double multiplierIn(int period, List<Listed> rows) {
        for (Listed row : rows) {
            if (period >= log.visits().periodOf(row.offer.from())
                    && period <= log.visits().periodOf(row.offer.until())) {
                return row.offer.terms().multiplier();
            }
        }
        return 1;
    }

    private String place(Listed row, String column) {
        return fileName + ", line " + row.line + ", column " + column;
    }

    /** The later spells of a promotion that has begun may still lie ahead. */
    private void requireWithinLog(Listed row, Set<Terms> begun) {
        DataSummary data = log.data();
        Offer offer = row.offer;
        if (offer.until().isBefore(offer.from())) {
            throw InputException.bad(
                    place(row, "until"),
                    offer.until(),
                    "is before the offer starts, on " + offer.from(),
                    "Give its first day under from, and its last under until.");
        }
        if (offer.from().isAfter(data.lastDate())
                && !(offer.till() == Till.EVERYBODY && begun.contains(offer.terms()))) {
            throw InputException.bad(
                    place(row, "from"),
                    offer.from(),
                    "is after the log ends, on " + data.lastDate(),
                    "Export the log again once the trial has run for a while, or leave `offers` out until then.");
        }
        if (offer.from().isBefore(data.firstDate())) {
            throw InputException.bad(
                    place(row, "from"),
                    offer.from(),
                    "is before the log starts, on " + data.firstDate(),
                    "Give the whole log so far, with the days before the trial.");
        }
    }

    /** Rows may run side by side only if they are for different customers, or for different locations. */
    private void requireNoOverlap(List<Listed> together) {
        Listed first = together.get(0);
        Map<Integer, Listed> latest = new HashMap<>();
        for (Listed row : together) {
            Till till = row.offer.till();
            boolean sameKind = till == first.offer.till()
                    || (till.drawsCustomers() && first.offer.till().drawsCustomers());
            Listed before = sameKind ? latest.put(row.unit, row) : first;
            if (before != null && (!sameKind || !row.offer.from().isAfter(before.offer.until()))) {
                throw InputException.bad(
                        place(row, "from"),
                        row.offer.from(),
                        "overlaps the offer to "
                                + (before.offer.unit().isEmpty() ? "everybody" : Words.quoted(before.offer.unit()))
                                + " on line " + before.line + ", which runs until " + before.offer.until(),
                        till == Till.EVERYBODY || before.offer.till() == Till.EVERYBODY
                                ? "A row is for everybody unless it names somebody in a column called customer or location."
                                : "Give each " + (till == Till.LOCATION ? "location" : "customer")
                                        + " one offer at a time.");
            }
        }
    }
}
