package org.fairpoints.input.columns;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairpoints.input.table.Header;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/** A condition on a column's values that the user has set, such as store=Harbour. Case and accents do not matter. */
record Filter(int column, boolean keeps, String value) {
    private static final Pattern FORM = Pattern.compile("(?s)(.+?)(!?)=(.*)");

    /** A list is cut at its commas, so a piece without a sign is the rest of the value before it. */
    static List<Filter> of(ReadOptions options, Header header, String file) {
        String all = String.join(",", requireNonNullElse(options.where(), List.of()));
        List<Filter> filters = new ArrayList<>();
        for (String text : all.isEmpty() ? new String[0] : all.split(",(?=[^,]*=)", -1)) {
            Matcher parts = FORM.matcher(text);
            if (!parts.matches()) {
                throw InputException.bad(
                        "where", text, "is not a condition", "Write it like store=Harbour or type!=Top-up.");
            }
            int column = header.locate("where", parts.group(1), file);
            filters.add(new Filter(column, parts.group(2).isEmpty(), parts.group(3)));
        }
        return filters;
    }

    boolean matches(String cell) {
        return value.strip().matches(".*\\p{L}.*")
                ? Words.key(cell).equals(Words.key(value))
                : cell.equals(value.strip());
    }

    /** Whether a cell passes all the conditions on its column. */
    static boolean passes(String cell, List<Filter> filters) {
        return filters.stream().noneMatch(filter -> !filter.keeps && filter.matches(cell))
                && (filters.stream().noneMatch(Filter::keeps)
                        || filters.stream().anyMatch(filter -> filter.keeps && filter.matches(cell)));
    }
}
