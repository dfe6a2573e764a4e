package org.fairpoints.input.table;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Warnings;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** A whole column of dates. The order of day and month is decided over all of it, and never guessed. */
public final class DateColumn {
    /** Up to this share of the rows may be strays that were written the other way round. */
    private static final double STRAY_SHARE = 0.02;

    private final String place;
    private final CodedColumn cells;
    private final @Nullable DateText[] dates;
    private final int[] rowsByCode;

    public DateColumn(String place, CodedColumn cells) {
        this.place = place;
        this.cells = cells;
        this.dates = cells.texts().map(DateText::parse).toArray(DateText[]::new);
        this.rowsByCode = cells.rowsByCode();
    }

    private long rows(Predicate<DateText> test) {
        return codes(test).mapToLong(code -> rowsByCode[code]).sum();
    }

    private IntStream codes(Predicate<DateText> test) {
        return IntStream.range(0, dates.length).filter(code -> dates[code] != null && test.test(dates[code]));
    }

    private IntStream daysIn(DateOrder order, Predicate<DateText> test) {
        return codes(test).map(code -> requireNonNull(dates[code]).dayIn(order)).filter(day -> day != DateText.NO_DAY);
    }

    private String example(Predicate<DateText> test) {
        return codes(test).mapToObj(cells::text).min(Comparator.naturalOrder()).orElse("");
    }

    /** The one order that fits the column best; nothing if it needs none, or if several fit. */
    public Optional<DateOrder> evidentOrder() {
        List<DateOrder> fitting = fittingOrders();
        return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    }

    /** The orders in which the fewest rows are no date. */
    private List<DateOrder> fittingOrders() {
        ToIntFunction<DateOrder> misfits = order -> (int) rows(date -> !date.fits(order));
        int fewest = Arrays.stream(DateOrder.values()).mapToInt(misfits).min().orElseThrow();
        List<DateOrder> fitting = new ArrayList<>(Arrays.stream(DateOrder.values())
                .filter(order -> misfits.applyAsInt(order) == fewest)
                .toList());
        // 24/01/31 and 31/01/24 are both dates, but taking days for years scatters a log over decades.
        if (fitting.size() > 1 && fitting.contains(DateOrder.YMD) && rows(DateText::needsOrder) > 0) {
            int other = distinctYears(fitting.get(0));
            int yearFirst = distinctYears(DateOrder.YMD);
            if (yearFirst > 2 * other + 2) {
                fitting.remove(DateOrder.YMD);
            } else if (other > 2 * yearFirst + 2) {
                return List.of(DateOrder.YMD);
            }
        }
        return fitting;
    }

    private int distinctYears(DateOrder order) {
        return (int) daysIn(order, DateText::needsOrder)
                .map(day -> LocalDate.ofEpochDay(day).getYear())
                .distinct()
                .count();
    }

    /** The order to read the column in; {@code elsewhere} is what other files of the same log showed. */
    public DateOrder order(@Nullable DateOrder stated, @Nullable DateOrder elsewhere) {
        if (stated != null) {
            return stated;
        }
        List<DateOrder> fitting = fittingOrders();
        DateOrder first = fitting.get(0);
        Predicate<DateText> differs =
                date -> fitting.stream().anyMatch(order -> date.dayIn(order) != date.dayIn(first));
        requireOneOrder(first);
        if (rows(differs) == 0) {
            return rows(DateText::needsOrder) == 0 ? DateOrder.YMD : first;
        }
        if (elsewhere != null && fitting.contains(elsewhere)) {
            return elsewhere;
        }
        throw InputException.bad(
                place,
                example(differs),
                "could have the day or the month first, and no date in the column settles it",
                "Set `dateOrder` to " + fitting.stream().map(Words::label).collect(Collectors.joining(" or ")) + ".");
    }

    /** Refuses a column that mixes two orders. */
    private void requireOneOrder(DateOrder order) {
        long readable = rows(date -> true);
        Predicate<DateText> misfit = date -> !date.fits(order);
        if (rows(misfit) > Math.max(1, STRAY_SHARE * readable)) {
            throw InputException.bad(
                    place,
                    example(misfit),
                    "has day and month the other way round from "
                            + Words.quoted(example(date ->
                                    date.needsOrder() && date.dayFirst() != date.monthFirst() && !misfit.test(date))),
                    "Export the dates in one spelling, or split the file. One `dateOrder` cannot fit both.");
        }
        // A spreadsheet in another locale converts the dates that it can, swapping day and month, and leaves the rest.
        long left = rows(DateText::needsOrder);
        boolean halfConverted = left > 20
                && readable - left > 20
                && rows(date -> date.needsOrder() && date.fits(DateOrder.DMY) && date.fits(DateOrder.MDY)) == 0
                && daysIn(order, date -> !date.needsOrder())
                        .allMatch(day -> LocalDate.ofEpochDay(day).getDayOfMonth() <= 12);
        if (halfConverted) {
            throw InputException.bad(
                    place,
                    example(DateText::needsOrder),
                    "is still text, while all dates up to the 12th were converted, so a spreadsheet may have swapped their day and month",
                    "Give the original export. If the dates are right, set `dateOrder` to " + Words.label(order) + ".");
        }
    }

    /** The day of each code, or {@link DateText#NO_DAY}. A stray that fits only another order is read that way. */
    public int[] days(DateOrder order, boolean readStrays, Warnings warnings) {
        Predicate<DateText> stray = date -> !date.fits(order) && (date.fits(DateOrder.DMY) || date.fits(DateOrder.MDY));
        if (readStrays && rows(stray) > 0) {
            warnings.add(
                    Warning.Code.FILE_READING,
                    place + ": " + Words.count(rows(stray), "date") + ", such as " + Words.quoted(example(stray))
                            + ", had day and month the other way round from the rest, and were read that way.");
        }
        int[] days = new int[dates.length];
        for (int code = 0; code < days.length; code++) {
            DateText date = dates[code];
            if (date != null && readStrays && stray.test(date)) {
                days[code] = Math.max(date.dayFirst(), date.monthFirst());
            } else {
                days[code] = date == null ? DateText.NO_DAY : date.dayIn(order);
            }
        }
        return days;
    }
}
