package org.fairpoints.columns;

import java.util.List;
import java.util.Map;
import org.fairpoints.columns.Candidates.Candidate;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;
import org.fairpoints.table.Table;

/** Refuses a table that is no log of sales, and says what it is instead. */
final class NotALog {
    private NotALog() {}

    static void require(Table table, Map<Role, List<Candidate>> found) {
        List<String> names = table.header().names();
        if (found.getOrDefault(Role.DATE, List.of()).isEmpty()) {
            throw missing(table.name(), names, Role.DATE, "no column of dates");
        }
        if (found.getOrDefault(Role.CUSTOMER, List.of()).isEmpty()) {
            throw missing(table.name(), names, Role.CUSTOMER, "no customer column");
        }
    }

    static InputException missing(String file, List<String> names, Role role, String lack) {
        return InputException.bad(
                file,
                null,
                "has " + lack + " that we can recognise among " + Words.quotedList(names),
                "Name it with `" + role.option()
                        + "`, or export the log again with a date and a customer on each row.");
    }
}
