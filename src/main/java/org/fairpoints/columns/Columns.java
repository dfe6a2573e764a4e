package org.fairpoints.columns;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.fairpoints.columns.Candidates.Candidate;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Warnings;
import org.fairpoints.support.Words;
import org.fairpoints.table.CodedColumn;
import org.fairpoints.table.DateColumn;
import org.fairpoints.table.DateOrder;
import org.fairpoints.table.DateText;
import org.jspecify.annotations.Nullable;

/** The column chosen for each role, now that all rows are known. Asks where two are equally likely and differ. */
public final class Columns {
    public final LogFile file;
    public final DateOrder dateOrder;

    /** The day of each code of the date column. */
    public final int[] days;

    private final Map<Role, Integer> chosen = new EnumMap<>(Role.class);
    private final Call call;

    public Columns(LogFile file, ReadOptions options, @Nullable DateOrder orderElsewhere, Call call) {
        this.file = file;
        this.call = call;
        Candidate date = file.candidates(Role.DATE).get(0);
        DateColumn dates = dates(file, date);
        this.dateOrder = dates.order(options.dateOrder(), orderElsewhere);
        this.days = dates.days(dateOrder, options.dateOrder() == null, call.warnings());
        chosen.put(Role.DATE, date.column());
        requireAgreement(Role.DATE, file.candidates(Role.DATE), this::sameDays);
        for (Role role : EnumSet.complementOf(EnumSet.of(Role.DATE, Role.CUSTOMER))) {
            List<Candidate> found = file.candidates(role);
            if (!found.isEmpty()) {
                chosen.put(role, found.get(0).column());
                requireAgreement(role, found, this::samePartition);
            }
        }
        chosen.put(Role.CUSTOMER, customer());
    }

    public static DateColumn dates(LogFile file, Candidate candidate) {
        return new DateColumn(file.place(candidate.column()), file.cells(candidate.column()));
    }

    private void requireAgreement(Role role, List<Candidate> rivals, BiPredicate<Candidate, Candidate> agree) {
        for (Candidate rival : rivals.subList(1, rivals.size())) {
            if (!agree.test(rivals.get(0), rival)) {
                throw InputException.bad(
                        file.name,
                        null,
                        "has columns "
                                + Words.quotedList(List.of(
                                        file.columnName(rivals.get(0).column()), file.columnName(rival.column())))
                                + " that could each be the " + Words.label(role) + ", and they differ",
                        "Choose one with `" + role.option() + "`, by its name or its number ("
                                + (rivals.get(0).column() + 1) + " or " + (rival.column() + 1) + ").");
            }
        }
    }

    private boolean sameDays(Candidate first, Candidate rival) {
        int[] rivalDays = dates(file, rival).days(dateOrder, true, new Warnings());
        CodedColumn one = file.cells(first.column());
        CodedColumn other = file.cells(rival.column());
        return IntStream.range(0, file.rows())
                .allMatch(row -> rivalDays[other.code(row)] == DateText.NO_DAY
                        || rivalDays[other.code(row)] == days[one.code(row)]);
    }

    /** Whether two columns sort the rows into the same groups, as two spellings of one id do. */
    private boolean samePartition(Candidate first, Candidate rival) {
        CodedColumn one = file.cells(first.column());
        CodedColumn other = file.cells(rival.column());
        int[] partner = new int[one.distinct()];
        for (int row = 0; row < file.rows(); row++) {
            if (partner[one.code(row)] != 0 && partner[one.code(row)] != other.code(row) + 1) {
                return false;
            }
            partner[one.code(row)] = other.code(row) + 1;
        }
        return one.distinct() == other.distinct();
    }

    private int customer() {
        List<Candidate> all = file.candidates(Role.CUSTOMER);
        if (all.size() == 1 && all.get(0).rank() < Role.FIRST_WEAK_CUSTOMER_RANK) {
            return announced(all.get(0));
        }
        List<Candidate> possible = all.stream()
                .filter(found -> found.rank() < Role.FIRST_WEAK_CUSTOMER_RANK || comesBack(found))
                .toList();
        long fullest = possible.stream().mapToLong(this::filledRows).max().orElse(0);
        int mostDistinct = possible.stream()
                .mapToInt(found -> file.cells(found.column()).distinct())
                .max()
                .orElse(0);
        // An id beats a fuller column of names; among the rest, a column that is often blank would lose customers.
        List<Candidate> likely = possible.stream()
                .filter(found -> filledRows(found) >= (found.rank() == 0 ? 0.2 : 0.8) * fullest)
                .filter(found -> found.rank() != Candidates.BY_VALUES
                        || 4L * file.cells(found.column()).distinct() > mostDistinct)
                .toList();
        if (likely.isEmpty()) {
            throw NotALog.missing(file.name, file.header.names(), Role.CUSTOMER, "no customer column");
        }
        requireAgreement(
                Role.CUSTOMER,
                likely.stream()
                        .filter(found -> found.rank() == likely.get(0).rank())
                        .toList(),
                this::samePartition);
        return announced(likely.get(0));
    }

    private int announced(Candidate customer) {
        if (customer.rank() == Role.CUSTOMER_NAME_RANK) {
            call.warn(
                    Warning.Code.CUSTOMERS_BY_NAME,
                    file.place(customer.column())
                            + " tells customers apart by name, so namesakes count as one. `customerColumn` picks another column.");
        }
        if (customer.rank() == Candidates.BY_VALUES) {
            call.warn(
                    Warning.Code.COLUMN_GUESSED,
                    file.place(customer.column())
                            + " was taken for the customer because its values come back on different days. If that is wrong, set `customerColumn`.");
        }
        return customer.column();
    }

    private long filledRows(Candidate candidate) {
        CodedColumn cells = file.cells(candidate.column());
        int[] rows = cells.rowsByCode();
        return IntStream.range(0, rows.length)
                .filter(code -> !CustomerIds.normalized(cells.text(code)).isEmpty())
                .mapToLong(code -> rows[code])
                .sum();
    }

    /** An order number belongs to one day; a customer comes back. A handful of values is a category, not customers. */
    private boolean comesBack(Candidate candidate) {
        CodedColumn cells = file.cells(candidate.column());
        CodedColumn dates = cells(Role.DATE);
        int[] firstDay = new int[cells.distinct()];
        BitSet returning = new BitSet();
        for (int row = 0; row < file.rows(); row++) {
            int day = days[dates.code(row)];
            int code = cells.code(row);
            if (day != DateText.NO_DAY && firstDay[code] == 0) {
                firstDay[code] = day;
            } else if (day != DateText.NO_DAY
                    && firstDay[code] != day
                    && !returning.get(code)
                    && !cells.text(code).isEmpty()) {
                returning.set(code);
            }
        }
        boolean manyEnough =
                candidate.rank() != Candidates.BY_VALUES || cells.distinct() >= Math.min(20, file.rows() / 20);
        return manyEnough && returning.cardinality() > 0.02 * cells.distinct();
    }

    public boolean has(Role role) {
        return chosen.containsKey(role);
    }

    public int index(Role role) {
        return requireNonNull(chosen.get(role));
    }

    public CodedColumn cells(Role role) {
        return file.cells(index(role));
    }

    public Map<Role, String> names() {
        Map<Role, String> names = new EnumMap<>(Role.class);
        chosen.forEach((role, column) -> names.put(role, file.columnName(column)));
        return names;
    }
}
