package org.fairpoints.input.visits;

import java.util.Arrays;
import java.util.Optional;
import org.fairpoints.input.columns.CustomerIds;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.rows.LogRows;
import org.fairpoints.input.rows.NameColumn;

/** Each customer's latest e-mail address, by their number in the rows. */
final class Emails {
    /** Staff type one address for everybody who gives none. More customers than a family do not share theirs. */
    private static final int MOST_SHARING = 4;

    private final NameColumn addresses;
    private final int[] ofCustomer;
    private final int[] customersOfAddress;

    Emails(LogRows rows) {
        this.addresses = rows.names(Role.EMAIL);
        this.ofCustomer = new int[addresses.size() > 0 ? rows.customers().size() : 0];
        this.customersOfAddress = new int[addresses.size()];
        Arrays.fill(ofCustomer, LogRows.NOBODY);
        int[] since = new int[ofCustomer.length];
        for (int row = 0; row < rows.size() && addresses.size() > 0; row++) {
            int customer = rows.customer(row);
            int address = addresses.at(row);
            if (rows.isVisit(row)
                    && address != LogRows.NOBODY
                    && (rows.day(row) > since[customer]
                            || ofCustomer[customer] == LogRows.NOBODY
                            || (rows.day(row) == since[customer]
                                    && addresses.name(address).compareTo(addresses.name(ofCustomer[customer])) < 0))) {
                ofCustomer[customer] = address;
                since[customer] = rows.day(row);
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
                : Optional.of(addresses.name(address)).filter(CustomerIds::isEmail);
    }
}
