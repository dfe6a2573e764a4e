package org.fairpoints.input.visits;

import java.util.Arrays;
import org.fairpoints.input.columns.CustomerIds;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.rows.CustomerAliases;
import org.fairpoints.input.rows.LogRows;
import org.fairpoints.input.rows.NameColumn;
import org.fairpoints.input.table.TextPool;
import org.jspecify.annotations.Nullable;

/** The customers who have a visit, by number and by id. */
public final class CustomerIndex {
    public static final int ABSENT = -1;

    /** Staff type one address for everybody who gives none. More customers than a family do not share theirs. */
    private static final int MOST_SHARING = 4;

    private final TextPool ids;
    private final int[] identity;
    private final CustomerAliases aliases;
    private final NameColumn addresses;

    /** By number in the rows, each customer's latest e-mail address. It is empty in a log without any. */
    private final int[] addressOf;

    private final int[] customersOfAddress;

    CustomerIndex(LogRows rows, int[] identity) {
        this.aliases = rows.aliases();
        this.ids = rows.customers();
        this.identity = identity;
        this.addresses = rows.names(Role.EMAIL);
        this.addressOf = addresses.size() == 0 ? new int[0] : addresses.firstByCustomer(rows, -1);
        this.customersOfAddress = new int[addresses.size()];
        Arrays.stream(addressOf)
                .filter(address -> address != LogRows.NOBODY)
                .forEach(address -> customersOfAddress[address]++);
    }

    public int size() {
        return identity.length;
    }

    public String idOf(int customer) {
        return ids.text(identity[customer]);
    }

    /** Null where the log has no address of theirs. */
    public @Nullable String emailOf(int customer) {
        int address = addressOf.length == 0 ? LogRows.NOBODY : addressOf[identity[customer]];
        boolean isOwn = address != LogRows.NOBODY && customersOfAddress[address] <= MOST_SHARING;
        return isOwn && CustomerIds.isEmail(addresses.name(address)) ? addresses.name(address) : null;
    }

    /** The customer whom a cell names, or {@link #ABSENT}. */
    public int find(String cell) {
        int number = ids.find(aliases.idOf(cell));
        return Math.max(ABSENT, Arrays.binarySearch(identity, number));
    }
}
