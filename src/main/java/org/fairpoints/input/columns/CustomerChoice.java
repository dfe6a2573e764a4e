package org.fairpoints.input.columns;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.DateText;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** Chooses the customer's column by how the candidates behave, and by their names where several behave alike. */
record CustomerChoice(LogFile file, OrderLines orders, IntUnaryOperator dayOfSale, Call call) {
    /** Two columns that sort this share of the sales alike hardly differ. */
    private static final double ALIKE = 0.98;

    /** Among fewer ids, it may be chance that none comes back. */
    private static final int FEWEST_TO_JUDGE = 5;

    int column() {
        List<Candidate> all = file.candidates(Role.CUSTOMER);
        Candidate first = all.get(0);
        // A large log with one well-named id needs no pass over its rows.
        boolean plain = all.size() == 1
                && first.rank() <= 0
                && file.cells(first.column()).distinct() > 3;
        if (plain || first.rank() == Candidate.STATED) {
            return first.column();
        }
        List<IdBehaviour> seen = all.stream()
                .map(candidate -> IdBehaviour.of(candidate, cells(candidate), codes(candidate), dayOfSale))
                .toList();
        List<IdBehaviour> possible = seen.stream()
                .filter(each -> each.flaw().isEmpty() && !(each.isWeak() && isOfProducts(each)))
                .toList();
        if (possible.isEmpty()) {
            return withoutCustomer(seen);
        }
        List<IdBehaviour> likely = likeliest(possible);
        IdBehaviour chosen = likely.get(0);
        likely.stream()
                .skip(1)
                .filter(rival -> rival.candidate().rank() == chosen.candidate().rank())
                .forEach(rival -> requireAlike(chosen, rival));
        announce(chosen);
        return chosen.candidate().column();
    }

    private boolean isSale(int row) {
        return dayOfSale.applyAsInt(row) != DateText.NO_DAY;
    }

    private CodedColumn cells(Candidate candidate) {
        return file.cells(candidate.column());
    }

    private int withoutCustomer(List<IdBehaviour> seen) {
        // With no sale at all, the account of the rows says more than this could.
        if (IntStream.range(0, file.rows()).noneMatch(this::isSale)
                || (seen.size() == 1
                        && !seen.get(0).isWeak()
                        && seen.get(0).filled() == 0
                        && cells(seen.get(0).candidate()).distinct() > 1)) {
            return seen.get(0).candidate().column();
        }
        String reasons = seen.stream()
                .limit(3)
                .map(each -> Words.quoted(file.columnName(each.candidate().column())) + " "
                        + (each.flaw().isEmpty() ? "goes with the item or its price" : each.flaw()))
                .collect(Collectors.joining("; "));
        throw InputException.bad(
                file.name,
                null,
                "has no customer column: " + reasons,
                "Export the log again with a customer's id, card or e-mail address on each row. If another column is one, name it with `customerColumn`.");
    }

    private List<IdBehaviour> likeliest(List<IdBehaviour> possible) {
        // Some systems make a new customer id for each order, and keep the lasting one in another column.
        boolean anyComesBack = possible.stream()
                .anyMatch(each -> each.comesBack() && each.candidate().rank() != Candidate.BY_VALUES);
        boolean anyNamed = possible.stream().anyMatch(each -> each.candidate().rank() != Candidate.BY_VALUES);
        List<IdBehaviour> returning = possible.stream()
                .filter(each -> anyComesBack
                        ? each.comesBack() || each.distinct() < FEWEST_TO_JUDGE
                        : !anyNamed || each.candidate().rank() != Candidate.BY_VALUES)
                .toList();
        int fullest = returning.stream()
                .filter(each -> anyNamed == (each.candidate().rank() != Candidate.BY_VALUES))
                .mapToInt(IdBehaviour::filled)
                .max()
                .orElse(0);
        int mostDistinct =
                returning.stream().mapToInt(IdBehaviour::distinct).max().orElse(0);
        // An id beats a fuller column of names; among the rest, a column that is often blank would lose customers.
        return returning.stream()
                .filter(each -> each.filled() >= (each.candidate().rank() == 0 ? 0.2 : 0.8) * fullest)
                .filter(each -> each.candidate().rank() != Candidate.BY_VALUES || 4L * each.distinct() > mostDistinct)
                .sorted(Comparator.<IdBehaviour>comparingInt(
                                each -> each.candidate().rank())
                        .thenComparingInt(each -> -each.filled()))
                .toList();
    }

    /** A product's code changes within an order, and each has one price. */
    private boolean isOfProducts(IdBehaviour behaviour) {
        CodedColumn cells = cells(behaviour.candidate());
        int blank = cells.blankCode();
        if (IntStream.range(0, file.rows()).noneMatch(row -> isSale(row) && cells.code(row) != blank)) {
            return false;
        }
        if (orders.shareSteady(cells, row -> true) < 0.5) {
            return true;
        }
        return Stream.of(Role.UNIT_PRICE, Role.AMOUNT)
                .flatMap(role -> file.candidates(role).stream().limit(1))
                .filter(price -> price.column() != behaviour.candidate().column()
                        && cells(price).distinct() > 3)
                .anyMatch(price -> price.rank() != Candidate.BY_VALUES
                        && shareDetermined(cells, cells(price), this::isSale) > 0.8);
    }

    /** Of the sales that repeat a value of one column, the share that also repeat the value that the other had with it. */
    static double shareDetermined(CodedColumn one, CodedColumn other, IntPredicate isSale) {
        int[] partner = new int[one.distinct()];
        int oneBlank = one.blankCode();
        int otherBlank = other.blankCode();
        int repeats = 0;
        int agreeing = 0;
        for (int row = 0; row < one.rows(); row++) {
            int code = one.code(row);
            if (code != oneBlank && other.code(row) != otherBlank && isSale.test(row)) {
                repeats += partner[code] == 0 ? 0 : 1;
                agreeing += partner[code] == other.code(row) + 1 ? 1 : 0;
                partner[code] = other.code(row) + 1;
            }
        }
        return repeats == 0 ? 1 : agreeing / (double) repeats;
    }

    private void requireAlike(IdBehaviour chosen, IdBehaviour rival) {
        CodedColumn one = cells(chosen.candidate());
        CodedColumn other = cells(rival.candidate());
        if (holdSamePhones(chosen.candidate(), rival.candidate())) {
            return;
        }
        double alike = Math.min(shareDetermined(one, other, this::isSale), shareDetermined(other, one, this::isSale));
        if (alike < ALIKE) {
            throw Columns.cannotChoose(
                    file,
                    Role.CUSTOMER,
                    chosen.candidate().column(),
                    rival.candidate().column());
        }
        if (alike < 1) {
            call.warn(
                    Warning.Code.FILE_READING,
                    file.place(chosen.candidate().column()) + " was taken for the customer. "
                            + Words.quoted(file.columnName(rival.candidate().column()))
                            + " hardly differs; `customerColumn` picks it.");
        }
    }

    /** Each row's code, with one for all spellings of a phone number. */
    private IntUnaryOperator codes(Candidate candidate) {
        CodedColumn cells = cells(candidate);
        if (!file.nameOf(candidate.column()).has(Concept.PHONE)) {
            return orders.customers(cells);
        }
        int[] same = cells.texts()
                .map(new PhoneNumbers(cells.texts())::spelling)
                .mapToInt(cells.pool()::find)
                .toArray();
        return orders.customers(cells).andThen(code -> same[code]);
    }

    private boolean holdSamePhones(Candidate one, Candidate other) {
        if (!file.nameOf(one.column()).has(Concept.PHONE)) {
            return false;
        }
        PhoneNumbers phones =
                new PhoneNumbers(Stream.concat(cells(one).texts(), cells(other).texts()));
        return IntStream.range(0, file.rows())
                        .filter(row -> !cells(one).textAt(row).isEmpty()
                                && !cells(other).textAt(row).isEmpty())
                        .limit(1000)
                        .map(row -> phones.spelling(cells(one).textAt(row))
                                        .equals(phones.spelling(cells(other).textAt(row)))
                                ? 1
                                : 0)
                        .average()
                        .orElse(0)
                > 0.9;
    }

    private void announce(IdBehaviour customer) {
        String place = file.place(customer.candidate().column());
        int rank = customer.candidate().rank();
        if (rank == Candidate.BY_VALUES) {
            call.warn(
                    Warning.Code.FILE_GUESS,
                    place
                            + " was taken for the customer because its values come back on different days. If that is wrong, set `customerColumn`.");
        } else if (rank == NameRanks.BY_NAME
                || file.nameOf(customer.candidate().column()).has(Concept.NAME)) {
            call.warn(
                    Warning.Code.FILE_READING,
                    place
                            + " tells customers apart by name, so namesakes count as one. `customerColumn` picks another column.");
        }
    }
}
