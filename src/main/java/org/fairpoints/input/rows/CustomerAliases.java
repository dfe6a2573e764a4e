package org.fairpoints.input.rows;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import org.fairpoints.input.columns.Columns;
import org.fairpoints.input.columns.CustomerIds;
import org.fairpoints.input.columns.PhoneNumbers;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.TextPool;

/** The other names of a customer: another spelling of their phone number, and their e-mail address where a sale has no id. */
public final class CustomerAliases {
    private final PhoneNumbers phones;

    private final Map<String, SortedSet<String>> idsByEmail = new HashMap<>();

    CustomerAliases(List<Columns> files) {
        this.phones = new PhoneNumbers(files.stream()
                .filter(Columns::namesCustomersByPhone)
                .flatMap(columns -> columns.cells(Role.CUSTOMER).texts()));
        if (files.stream().anyMatch(CustomerAliases::mayNeedEmails)) {
            files.stream().filter(Columns::fallsBackOnEmail).forEach(this::learnEmails);
        }
    }

    private static boolean mayNeedEmails(Columns columns) {
        CodedColumn ids = columns.cells(Role.CUSTOMER);
        return columns.fallsBackOnEmail()
                && (CustomerIds.placeholderIn(ids) != TextPool.ABSENT
                        || ids.texts().map(CustomerIds::normalized).anyMatch(String::isEmpty));
    }

    boolean isEmpty() {
        return phones.isEmpty() && idsByEmail.isEmpty();
    }

    private void learnEmails(Columns columns) {
        CodedColumn ids = columns.cells(Role.CUSTOMER);
        CodedColumn emails = columns.cells(Role.EMAIL);
        int placeholder = CustomerIds.placeholderIn(ids);
        IntUnaryOperator idCodes = columns.filled(Role.CUSTOMER);
        IntUnaryOperator emailCodes = columns.filled(Role.EMAIL);
        int[] latestId = new int[emails.distinct()];
        for (int row = 0; row < ids.rows(); row++) {
            int id = idCodes.applyAsInt(row);
            int email = emailCodes.applyAsInt(row);
            if (latestId[email] != id + 1 && CustomerIds.isEmail(emails.text(email))) {
                idsByEmail
                        .computeIfAbsent(CustomerIds.normalized(emails.text(email)), unused -> new TreeSet<>())
                        .add(id == placeholder ? "" : idOf(ids.text(id)));
            }
            latestId[email] = id + 1;
        }
        idsByEmail.values().forEach(own -> own.remove(""));
    }

    /** The id under which the log knows whom a cell names; empty for a guest. */
    public String idOf(String cell) {
        return CustomerIds.normalized(phones.spelling(cell));
    }

    /** The id that the address has elsewhere, or else the address. Empty if several ids share it, so that it is nobody's own. */
    String idOfEmail(String cell) {
        String email = CustomerIds.normalized(cell);
        SortedSet<String> ids = idsByEmail.get(email);
        return ids == null || ids.size() > 1 ? "" : ids.isEmpty() ? email : ids.first();
    }
}
