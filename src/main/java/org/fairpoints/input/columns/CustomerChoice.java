package org.fairpoints.input.columns;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** Chooses the column that tells customers apart, and asks where its ids may stand for something else. */
record CustomerChoice(LogFile file, Call call) {
    int column(Sales sales) {
        List<Candidate> all = file.candidates(Role.CUSTOMER);
        Candidate first = all.get(0);
        // A large log with one well-named id needs no pass over its rows. With no sale at all, the account of the rows
        // says more than a refusal here could.
        if (first.rank() == Candidate.STATED
                || (all.size() == 1
                        && first.rank() == 0
                        && file.cells(first.column()).distinct() > IdProfile.LONGEST_QUEUE)
                || sales.rows().findAny().isEmpty()) {
            return first.column();
        }
        List<IdProfile> profiles = all.stream()
                .map(each -> IdProfile.of(sales, each))
                .sorted(Comparator.comparingInt(IdProfile::rank).thenComparingInt(each -> -each.filled()))
                .toList();
        IdProfile surest = profiles.get(0);
        // Its ids stand only on rows that are no sales. Again, the account of the rows will say so.
        if (all.size() == 1
                && !surest.isDoubtful()
                && surest.filled() == 0
                && surest.cells().distinct() > 1) {
            return first.column();
        }
        Choice<IdProfile> choice = Choice.among(file, Role.CUSTOMER, profiles, ColumnEvidence.CUSTOMER);
        IdProfile customer = choice.decide(call)
                .orElseThrow(
                        () -> InputException.bad(
                                file.name,
                                "has no customer column: " + choice.reasons(),
                                "Export the log again with a customer's id, card or e-mail address on each row. If another column is one, name it with `customerColumn`."));
        String place = file.place(customer.column());
        boolean staff = customer.mayBeStaff() && customer.distinct() <= 12 && customer.filled() >= 100;
        if (staff || customer.isNamelessAndSmall()) {
            throw InputException.question(
                    file.name,
                    "may have no customer column: "
                            + Words.quoted(customer.heading())
                            + (staff
                                    ? " has only a few ids, each with many sales, as staff have"
                                    : " holds only small numbers")
                            + ". If those are not the buyers, export the log again with a customer's id on each row",
                    List.of(file.way(Role.CUSTOMER, customer.column(), "if they are " + customer.figure())));
        }
        if (!customer.isNamed() && customer.cells().texts().limit(20).noneMatch(CustomerIds::isEmail)) {
            call.warn(
                    Warning.Code.FILE_GUESS,
                    place
                            + " was taken for the customer because its values come back on different days. If that is wrong, set `customerColumn`.");
        } else if (customer.name().has(Concept.NAME)) {
            call.warn(
                    Warning.Code.FILE_READING,
                    place
                            + " tells customers apart by name, so namesakes count as one. `customerColumn` picks another column.");
        }
        return customer.column();
    }

    /** The customers' column joined with that of the store, if each store numbers its own customers. */
    Optional<CodedColumn> scopedIds(int customer) {
        CodedColumn own = file.cells(customer);
        if (!file.has(Role.ID_SCOPE) || own.texts().limit(20).anyMatch(CustomerIds::isEmail)) {
            return Optional.empty();
        }
        Candidate scope = file.candidates(Role.ID_SCOPE).get(0);
        CodedColumn joined = CodedColumn.joined(file.cells(scope.column()), own);
        if (scope.rank() != Candidate.STATED && joined.distinct() < 1.1 * own.distinct()) {
            return Optional.empty();
        }
        String store = Words.quoted(file.columnName(scope.column()));
        if (scope.rank() == Candidate.BY_VALUES) {
            throw InputException.question(
                    file.place(customer),
                    "counts from 1 for each value of " + store + ", so one number may stand for several people",
                    List.of(
                            file.way(Role.ID_SCOPE, scope.column(), Words.count(joined.distinct(), "customer")),
                            new InputException.Way(
                                    Role.ID_SCOPE.option(), "none", Words.count(own.distinct(), "customer"))));
        }
        if (scope.rank() != Candidate.STATED) {
            call.warn(
                    Warning.Code.FILE_READING,
                    file.place(customer) + ": a number has one name for each value of " + store
                            + ", so customers were told apart by both. Set `idScopeColumn` to none if that is wrong.");
        }
        return Optional.of(joined);
    }
}
