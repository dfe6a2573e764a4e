package org.fairpoints.program.rules;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Program;
import org.fairpoints.support.InputException;

/** The thresholds used, each from its date on. Days before the first had no program. */
public record Schedule(List<Change> changes) {
    private static final String FORM =
            "Write it as 2024-01-01=12,2024-09-01=10, with none for an ended program, and :next after a change that started with each customer's next card.";
    private static final String NEXT = ":next";
    private static final int MOST_CHANGES = 200;

    /**
     * One entry.
     *
     * @param withNextCard whether each customer first finished the card in hand
     */
    public record Change(LocalDate from, Program program, boolean withNextCard) {
        public Change(LocalDate from, Program program) {
            this(from, program, false);
        }
    }

    /** A program that ran throughout a log. It is dated a year earlier, since a date at the log's start would say that it was launched then. */
    public static Schedule throughout(Program program, LocalDate logStart) {
        return new Schedule(List.of(new Change(logStart.minusYears(1), program)));
    }

    public static Schedule parse(String text) {
        Map<LocalDate, Change> byDate = new TreeMap<>();
        for (String entry : text.split("[,;\\n]", -1)) {
            if (entry.isBlank()) {
                continue;
            }
            Change change = change(entry.strip());
            if (byDate.put(change.from(), change) != null) {
                throw InputException.bad("schedule", entry, "repeats a date", "Give each date one threshold.");
            }
        }
        if (byDate.isEmpty() || byDate.size() > MOST_CHANGES) {
            throw InputException.bad("schedule", text, "does not have 1 to " + MOST_CHANGES + " entries", FORM);
        }
        return new Schedule(List.copyOf(byDate.values()));
    }

    private static Change change(String entry) {
        Matcher parts = Pattern.compile("([0-9]{4}-[0-9]{2}-[0-9]{2}) *= *([1-9][0-9]{0,7}|none) *(" + NEXT + ")?")
                .matcher(entry);
        if (!parts.matches()) {
            throw InputException.bad("schedule", entry, "is not a date and a threshold", FORM);
        }
        try {
            return new Change(
                    LocalDate.parse(parts.group(1)),
                    parts.group(2).equals("none") ? Program.NONE : new Program(Integer.parseInt(parts.group(2))),
                    parts.group(3) != null);
        } catch (DateTimeParseException e) {
            throw InputException.bad("schedule", entry, "has a date that does not exist", FORM);
        }
    }

    public Program latest() {
        return changes.get(changes.size() - 1).program();
    }

    /** The last program that is a card, or none. */
    public Program latestCard() {
        for (int index = changes.size() - 1; index >= 0; index--) {
            if (changes.get(index).program().hasCard()) {
                return changes.get(index).program();
            }
        }
        return Program.NONE;
    }

    /** The same dates, with this card wherever there is one. */
    Schedule withCard(Program card) {
        return new Schedule(changes.stream()
                .map(change ->
                        change.program().hasCard() ? new Change(change.from(), card, change.withNextCard()) : change)
                .toList());
    }

    public Schedule followedBy(Change change) {
        return new Schedule(Stream.concat(changes.stream(), Stream.of(change)).toList());
    }

    /** The day of the first card; nothing if there never was one. */
    public Optional<LocalDate> launch() {
        return changes.stream()
                .filter(change -> change.program().hasCard())
                .map(Change::from)
                .findFirst();
    }

    /** The program in force in each period of a log. */
    public Program[] byPeriod(Visits visits) {
        Program[] programs = new Program[visits.periods];
        Arrays.fill(programs, Program.NONE);
        for (Change change : changes) {
            int from = visits.periodOf(change.from());
            Arrays.fill(programs, Math.max(0, Math.min(from, programs.length)), programs.length, change.program());
        }
        return programs;
    }

    @JsonValue
    public String text() {
        return changes.stream()
                .map(change -> change.from() + "="
                        + (change.program().hasCard() ? change.program().threshold() : "none")
                        + (change.withNextCard() ? NEXT : ""))
                .collect(Collectors.joining(","));
    }
}
