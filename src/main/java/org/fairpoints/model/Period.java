package org.fairpoints.model;

import java.time.LocalDate;

/** The step of time in which a customer comes at most once. Weeks start on Monday. */
public enum Period {
    DAY(365),
    WEEK(52),
    MONTH(12);

    private final int perYear;

    Period(int perYear) {
        this.perYear = perYear;
    }

    public int perYear() {
        return perYear;
    }

    /** The mean length of one. */
    public double days() {
        return 365.0 / perYear;
    }

    /** How many periods make about this many days; at least one. */
    public int periodsFor(double days) {
        return (int) Math.max(1, Math.round(days * perYear / 365));
    }

    /** The number of the period that holds a day counted from 1970-01-01. */
    public int of(int day) {
        return switch (this) {
            case DAY -> day;
            case WEEK -> Math.floorDiv(day + 3, 7);
            case MONTH -> {
                LocalDate date = LocalDate.ofEpochDay(day);
                yield date.getYear() * 12 + date.getMonthValue() - 1;
            }
        };
    }

    public LocalDate start(int number) {
        return switch (this) {
            case DAY -> LocalDate.ofEpochDay(number);
            case WEEK -> LocalDate.ofEpochDay(7L * number - 3);
            case MONTH -> LocalDate.of(number / 12, number % 12 + 1, 1);
        };
    }
}
