package org.fairpoints.model;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/** The days on which a purchase earns more points: some days of every week, and some dates. */
public record BonusDays(Set<DayOfWeek> weekdays, Set<LocalDate> dates) {
    public static final BonusDays NONE = new BonusDays(Set.of(), Set.of());

    private static final int LONGEST_SPAN = 366;

    /** From weekdays, dates and spans of dates, as in tuesday or 2024-03-01..2024-03-07. */
    static BonusDays parse(List<String> entries) {
        Set<DayOfWeek> weekdays = EnumSet.noneOf(DayOfWeek.class);
        Set<LocalDate> dates = new TreeSet<>();
        for (String entry : entries) {
            String word = Words.key(entry);
            Optional<DayOfWeek> weekday = Arrays.stream(DayOfWeek.values())
                    .filter(day -> word.length() >= 3 && (Words.label(day) + "s").startsWith(word))
                    .findFirst();
            if (weekday.isPresent()) {
                weekdays.add(weekday.get());
            } else if (!word.equals("none")) {
                dates.addAll(span(entry));
            }
        }
        return new BonusDays(weekdays, dates);
    }

    private static List<LocalDate> span(String entry) {
        String[] ends = entry.strip().split("\\.\\.", 2);
        try {
            LocalDate first = LocalDate.parse(ends[0]);
            long days = ChronoUnit.DAYS.between(first, LocalDate.parse(ends[ends.length - 1])) + 1;
            if (days >= 1 && days <= LONGEST_SPAN) {
                return LongStream.range(0, days).mapToObj(first::plusDays).toList();
            }
        } catch (DateTimeParseException e) {
            // It gets the same message as a span that runs backwards.
        }
        throw InputException.bad(
                "bonusDays",
                entry,
                "is not a weekday, a date or a span of up to a year",
                "Write it like tuesday,2024-02-14,2024-03-01..2024-03-07, or none.");
    }

    public boolean isEmpty() {
        return weekdays.isEmpty() && dates.isEmpty();
    }

    public boolean holds(LocalDate date) {
        return weekdays.contains(date.getDayOfWeek()) || dates.contains(date);
    }

    /** Their share of a year's days, if the dates are one year's. */
    double share() {
        long others = dates.stream()
                .filter(date -> !weekdays.contains(date.getDayOfWeek()))
                .count();
        return Math.min(1, weekdays.size() / 7.0 + others / 365.0);
    }

    /** As {@link #parse} takes them. */
    public List<String> entries() {
        return Stream.concat(weekdays.stream().sorted().map(Words::label), spans().stream())
                .toList();
    }

    /** The dates, with those in a row written as one span. */
    public List<String> spans() {
        List<String> entries = new ArrayList<>();
        for (LocalDate first : new TreeSet<>(dates)) {
            if (!dates.contains(first.minusDays(1))) {
                LocalDate last = first;
                while (dates.contains(last.plusDays(1))) {
                    last = last.plusDays(1);
                }
                entries.add(first + (last.equals(first) ? "" : ".." + last));
            }
        }
        return entries;
    }
}
