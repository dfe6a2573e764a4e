package org.fairpoints.input.visits;

import java.util.Arrays;
import java.util.Optional;
import org.fairpoints.input.columns.CustomerIds;
import org.fairpoints.input.table.TextPool;

/** Each customer's latest e-mail address, by their number in the rows. */
final class Emails {
    /** Staff type one address for everybody who gives none. More customers than a family do not share theirs. */
    private static final int MOST_SHARING = 4;

    private final TextPool addresses;
    private final int[] ofCustomer;
    private final int[] customersOfAddress;

    Emails(LogRows logRows) {
        NameColumn column = logRows.email;
        this.addresses = column.names;
        this.ofCustomer = new int[column.exists() ? logRows.customers.size() : 0];
        this.customersOfAddress = new int[addresses.size()];
        Arrays.fill(ofCustomer, LogRows.NOBODY);
        int[] since = new int[ofCustomer.length];
        for (int row = 0; row < logRows.size && column.exists(); row++) {
            int customer = logRows.customer[row];
            int address = column.at(row);
            if (logRows.outcome(row).isVisit()
                    && address != LogRows.NOBODY
                    && (logRows.day[row] > since[customer]
                            || ofCustomer[customer] == LogRows.NOBODY
                            || (logRows.day[row] == since[customer]
                                    && addresses.text(address).compareTo(addresses.text(ofCustomer[customer])) < 0))) {
                ofCustomer[customer] = address;
                since[customer] = logRows.day[row];
            }
        }
        Arrays.stream(ofCustomer)
                .filter(address -> address != LogRows.NOBODY)
                .forEach(address -> customersOfAddress[address]++);
    }

    Optional<String> of(int customer) {
        int address = ofCustomer.length == 0 ? LogRows.NOBODY : ofCustomer[customer];
        return address == LogRows.NOBODY || customersOfAddress[address] > MOST_SHARING
                ? Optional.empty()
                : Optional.of(addresses.text(address)).filter(CustomerIds::isEmail);
    }
}
