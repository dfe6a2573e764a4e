package org.fairpoints.input.columns;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fairpoints.support.Resources;

/** How surely a column's name gives it a role, by the table in words/roles.txt: from 0 for the surest, or {@link #NO}. */
final class NameRanks {
    static final int NO = Integer.MAX_VALUE;

    /** From this rank on, the column's values must bear its name out. */
    static final int DOUBTFUL = 5;

    private record Line(Role role, int rank, Predicate<ColumnName> fits) {}

    private static final Map<Role, List<Line>> TABLE = Resources.text("words/roles.txt")
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .map(line -> line(line.split(" +", -1)))
            .collect(Collectors.groupingBy(Line::role));

    private NameRanks() {}

    private static Line line(String[] parts) {
        return new Line(
                Role.valueOf(parts[0]),
                parts[1].equals("no") ? NO : Integer.parseInt(parts[1]),
                Arrays.stream(parts)
                        .skip(2)
                        .map(NameRanks::test)
                        .reduce(Predicate::and)
                        .orElseThrow());
    }

    private static Predicate<ColumnName> test(String text) {
        Concept[] concepts = Arrays.stream(text.substring(1).split("\\|", -1))
                .map(Concept::valueOf)
                .toArray(Concept[]::new);
        return switch (text.charAt(0)) {
            case '+' -> name -> name.has(concepts);
            case '-' -> name -> !name.has(concepts);
            case '=' -> name -> name.hasOnly(concepts);
            default -> throw new IllegalArgumentException(text);
        };
    }

    static int of(Role role, ColumnName name) {
        return TABLE.getOrDefault(role, List.of()).stream()
                .filter(line -> line.fits.test(name))
                .mapToInt(Line::rank)
                .findFirst()
                .orElse(NO);
    }
}
