package org.fairpoints.decision.trials;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fairpoints.input.visits.CustomerIndex;
import org.fairpoints.support.SpreadsheetText;
import org.fairpoints.support.Words;

/** Finds the customer of an offer, also after a spreadsheet has had the file. */
final class OfferedCustomers {
    private static final int AMBIGUOUS = -2;

    private final CustomerIndex customers;
    private final Map<String, Integer> byLooseId = new HashMap<>();

    OfferedCustomers(CustomerIndex customers) {
        this.customers = customers;
    }

    /** {@link CustomerIndex#ABSENT} unless exactly one customer fits. */
    int find(String cell) {
        for (String id : List.of(SpreadsheetText.restored(cell), cell)) {
            int customer = customers.find(id);
            if (customer != CustomerIndex.ABSENT) {
                return customer;
            }
        }
        if (byLooseId.isEmpty()) {
            IntStream.range(0, customers.size())
                    .forEach(customer ->
                            byLooseId.merge(loose(customers.idOf(customer)), customer, (one, other) -> AMBIGUOUS));
        }
        return Math.max(
                CustomerIndex.ABSENT,
                byLooseId.getOrDefault(loose(SpreadsheetText.restored(cell)), CustomerIndex.ABSENT));
    }

    /** Without what writing the file or a spreadsheet drops: control characters, and a number's leading zeros. */
    private static String loose(String id) {
        return Words.tidy(Words.printable(id)).replaceFirst("^0+(?=[0-9]+$)", "");
    }
}
