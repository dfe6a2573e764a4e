package org.fairpoints.input.table;

import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/**
 * What the reader of a table is looking for.
 *
 * @param knownName tells a column's name from a title or a unit
 * @param likeness ranks the sheets of a workbook, from 0 for one that is nothing like it
 */
public record Expected(Predicate<String> knownName, ToIntFunction<Table> likeness) {
    /** For a table that is known by its columns' names. */
    public static Expected named(Predicate<String> knownName) {
        return new Expected(knownName, table -> table.header().names().stream().anyMatch(knownName) ? 1 : 0);
    }
}
