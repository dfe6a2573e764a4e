package org.fairpoints.input.columns;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fairpoints.input.table.Table;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/**
 * The columns of a table that could play each role. The user's options fill it first, then {@link RoleSearch} and {@link Relations},
 * which see only the first rows. Once all rows are read, a {@link Choice} decides among a role's candidates.
 */
final class Shortlist {
    static final int MOST_KEPT = 6;

    /** Any other role goes to the first column that is found for it. */
    private static final Set<Role> WITH_SEVERAL =
            EnumSet.of(Role.DATE, Role.CUSTOMER, Role.AMOUNT, Role.STATUS, Role.CANCELLED_AT, Role.PAID, Role.CURRENCY);

    final Table table;
    final ReadOptions options;
    final List<SampleColumn> columns;

    private final Set<Integer> taken = new HashSet<>();
    private final Map<Role, List<Candidate>> byRole = new EnumMap<>(Role.class);

    private Shortlist(Table table, ReadOptions options) {
        this.table = table;
        this.options = options;
        this.columns = SampleColumn.of(table);
    }

    static Shortlist of(Table table, ReadOptions options) {
        Shortlist shortlist = new Shortlist(table, options);
        for (Role role : Role.values()) {
            shortlist.put(role, shortlist.stated(role));
        }
        new RoleSearch(shortlist, new RowWords(options)).run();
        if (shortlist.has(Role.CUSTOMER) && shortlist.has(Role.DATE)) {
            Relations.among(shortlist).apply();
        }
        return shortlist;
    }

    /** The column that the user named, if any. */
    private List<Candidate> stated(Role role) {
        String wanted = options.column(role);
        if (wanted == null
                || (wanted.equalsIgnoreCase("none")
                        && table.header().names().stream().noneMatch("none"::equalsIgnoreCase))) {
            return List.of();
        }
        SampleColumn column = columns.get(table.header().locate(role.option(), wanted, table.name()));
        if (role == Role.EMAIL && column.isFilled() && !column.any(CustomerIds::isEmail)) {
            throw InputException.bad(
                    role.option(),
                    wanted,
                    "holds no e-mail addresses, but cells such as "
                            + Words.quoted(column.cells().get(0)),
                    "Name the column that does, or leave the option out.");
        }
        if (role != Role.EMAIL && role != Role.ID_SCOPE && !taken.add(column.index())) {
            throw InputException.bad(
                    role.option(), wanted, "is also named by another column option", "Give each role its own column.");
        }
        return List.of(new Candidate(column.index(), Candidate.STATED));
    }

    /** It has every role. */
    Map<Role, List<Candidate>> byRole() {
        return byRole;
    }

    List<Candidate> candidates(Role role) {
        return requireNonNull(byRole.get(role));
    }

    boolean has(Role role) {
        return !candidates(role).isEmpty();
    }

    /** Whether the user named the role's column, or said that there is none. */
    boolean isStated(Role role) {
        return options.column(role) != null;
    }

    boolean isOpen(Role role) {
        return !isStated(role) && !has(role);
    }

    SampleColumn column(Candidate candidate) {
        return columns.get(candidate.column());
    }

    Stream<SampleColumn> columnsOf(Role role) {
        return candidates(role).stream().map(this::column);
    }

    SampleColumn first(Role role) {
        return column(candidates(role).get(0));
    }

    /** The first candidate of each of these roles that has one. */
    List<SampleColumn> firstOfEach(Role... roles) {
        return Arrays.stream(roles).filter(this::has).map(this::first).toList();
    }

    /** Sets a role's candidates, and leaves their columns free for other roles. */
    void put(Role role, List<Candidate> found) {
        byRole.put(role, found);
    }

    /** Gives these columns to a role that is still open. No later search finds them. */
    void take(Role role, List<Candidate> found) {
        if (isOpen(role)) {
            Stream<Candidate> kept = WITH_SEVERAL.contains(role)
                    ? found.stream().sorted(Candidate.SUREST_FIRST).limit(MOST_KEPT)
                    : found.stream().limit(1);
            put(role, kept.toList());
            candidates(role).forEach(candidate -> taken.add(candidate.column()));
        }
    }

    void takeNamed(Role role, Predicate<SampleColumn> test) {
        take(role, named(role, test));
    }

    void takeByValues(Role role, Predicate<SampleColumn> test) {
        if (isOpen(role)) {
            take(role, byValues(test));
        }
    }

    /** The free columns that are named for a role and pass, from the surest name down. */
    List<Candidate> named(Role role, Predicate<SampleColumn> test) {
        return free().filter(column -> role.fits(column.name()) && test.test(column))
                .map(column -> new Candidate(column.index(), column.rank(role)))
                .sorted(Candidate.SUREST_FIRST)
                .toList();
    }

    /** The free columns that pass, whatever their names. */
    List<Candidate> byValues(Predicate<SampleColumn> test) {
        return free().filter(test).map(Candidate::byValues).toList();
    }

    private Stream<SampleColumn> free() {
        return columns.stream().filter(column -> !taken.contains(column.index()));
    }
}
