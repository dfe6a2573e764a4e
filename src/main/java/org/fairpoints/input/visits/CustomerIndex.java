package org.fairpoints.input.visits;

import java.util.Arrays;
import org.fairpoints.input.rows.CustomerAliases;
import org.fairpoints.input.rows.LogRows;
import org.fairpoints.input.table.TextPool;
import org.jspecify.annotations.Nullable;

/** The customers who have a visit, by number and by id. */
public final class CustomerIndex {
    public static final int ABSENT = -1;

    private final TextPool ids;
    private final int[] identity;
    private final Emails emails;
    private final CustomerAliases aliases;

    CustomerIndex(LogRows rows, int[] identity) {
        this.emails = new Emails(rows);
        this.aliases = rows.aliases();
        this.ids = rows.customers();
        this.identity = identity;
    }

    public int size() {
        return identity.length;
    }

    public String idOf(int customer) {
        return ids.text(identity[customer]);
    }

    /** Null where the log has no address of theirs. */
    public @Nullable String emailOf(int customer) {
        return emails.of(identity[customer]).orElse(null);
    }

    /** The customer whom a cell names, or {@link #ABSENT}. */
    public int find(String cell) {
        int number = ids.find(aliases.idOf(cell));
        return Math.max(ABSENT, Arrays.binarySearch(identity, number));
    }
}
