package org.fairpoints.input.visits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.IntUnaryOperator;
import org.fairpoints.input.columns.Columns;
import org.fairpoints.input.columns.CustomerIds;
import org.fairpoints.input.columns.PhoneNumbers;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.TextPool;

/** The other names of a customer: another spelling of their phone number, and their e-mail address where a sale has no id. */
final class CustomerAliases {
    /** By its digits, a phone number's fullest spelling in the log. */
    private final Map<String, String> phones = new HashMap<>();

    private final Map<String, SortedSet<String>> idsByEmail = new HashMap<>();

    CustomerAliases(List<Columns> files) {
        learnPhones(files.stream()
                .filter(Columns::namesCustomersByPhone)
                .flatMap(columns -> columns.cells(Role.CUSTOMER).texts())
                .toList());
        if (files.stream().anyMatch(CustomerAliases::mayNeedEmails)) {
            files.stream().filter(Columns::fallsBackOnEmail).forEach(this::learnEmails);
        }
    }

    static boolean mayNeedEmails(Columns columns) {
        return columns.fallsBackOnEmail()
                && (PlaceholderId.in(columns.cells(Role.CUSTOMER)).isPresent()
                        || columns.cells(Role.CUSTOMER)
                                .texts()
                                .anyMatch(id -> CustomerIds.normalized(id).isEmpty()));
    }

    boolean isEmpty() {
        return phones.isEmpty() && idsByEmail.isEmpty();
    }

    private void learnPhones(List<String> cells) {
        Comparator<String> fullest = Comparator.<String>comparingInt(
                        cell -> PhoneNumbers.forms(cell).get(0).length())
                .thenComparing(Comparator.reverseOrder());
        cells.forEach(cell -> PhoneNumbers.forms(cell).stream()
                .limit(1)
                .forEach(digits -> phones.merge(digits, cell, BinaryOperator.maxBy(fullest))));
        // The same digits in two countries are two people, so a national number joins only where one full number ends
        // in it.
        Map<String, List<String>> fullByNational = new HashMap<>();
        phones.values()
                .forEach(cell -> PhoneNumbers.forms(cell).stream()
                        .skip(1)
                        .filter(phones::containsKey)
                        .forEach(national -> fullByNational
                                .computeIfAbsent(national, unused -> new ArrayList<>())
                                .add(cell)));
        fullByNational.forEach((national, full) -> {
            if (full.size() == 1) {
                phones.put(national, full.get(0));
            }
        });
    }

    private void learnEmails(Columns columns) {
        CodedColumn ids = columns.cells(Role.CUSTOMER);
        int placeholder = PlaceholderId.in(ids).orElse(TextPool.ABSENT);
        IntUnaryOperator idCodes = columns.filled(Role.CUSTOMER);
        IntUnaryOperator emailCodes = columns.filled(Role.EMAIL);
        int[] latestId = new int[columns.cells(Role.EMAIL).distinct()];
        for (int row = 0; row < ids.rows(); row++) {
            int id = idCodes.applyAsInt(row);
            int email = emailCodes.applyAsInt(row);
            if (latestId[email] != id + 1
                    && CustomerIds.isEmail(columns.cells(Role.EMAIL).text(email))) {
                idsByEmail
                        .computeIfAbsent(
                                CustomerIds.normalized(columns.cells(Role.EMAIL).text(email)),
                                unused -> new TreeSet<>())
                        .add(id == placeholder ? "" : idOf(ids.text(id)));
            }
            latestId[email] = id + 1;
        }
        idsByEmail.values().forEach(own -> own.remove(""));
    }

    /** The id under which the log knows whom a cell names; empty for a guest. */
    String idOf(String cell) {
        List<String> forms = phones.isEmpty() ? List.of() : PhoneNumbers.forms(cell);
        return CustomerIds.normalized(forms.isEmpty() ? cell : phones.getOrDefault(forms.get(0), cell));
    }

    /** The id that the address has elsewhere, or else the address. Empty if several ids share it, so that it is nobody's own. */
    String idOfEmail(String cell) {
        String email = CustomerIds.normalized(cell);
        SortedSet<String> ids = idsByEmail.get(email);
        return ids == null || ids.size() > 1 ? "" : ids.isEmpty() ? email : ids.first();
    }
}
