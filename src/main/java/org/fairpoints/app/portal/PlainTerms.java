package org.fairpoints.app.portal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.scenarios.PlainType;
import org.fairpoints.input.table.NumberText;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Lifecycle;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * The editor's cells for a type in plain terms.
 *
 * @param monthsStaying the mean; null if they never leave with time
 */
record PlainTerms(PlainType habits, @Nullable Double monthsStaying) {
    static final List<String> KEYS = List.of("visitsAMonth", "moreOften", "stampsAway", "monthsStaying");

    /** From an editor's cells, in the order of {@link #KEYS}. {@code place} names the type. */
    static PlainTerms parse(List<String> cells, String place, double periodsPerYear) {
        double periodsAMonth = periodsPerYear / 12;
        return new PlainTerms(
                new PlainType(
                        number(cells.get(0), place + "visits a month", 0.001, periodsAMonth),
                        number(cells.get(1).replace("%", ""), place + "% more often", 0, 10_000) / 100,
                        number(cells.get(2), place + "stamps away", 0.1, 1000)),
                cells.get(3).isEmpty()
                        ? null
                        : number(cells.get(3), place + "months they stay", 1 / periodsAMonth, 12_000));
    }

    private static double number(String cell, String place, double least, double most) {
        double number = NumberText.roughly(cell.strip());
        if (!(number >= least && number <= most)) {
            throw InputException.bad(
                    place,
                    cell,
                    "is not a number from " + Words.significant(least, 2) + " to " + Words.significant(most, 3),
                    "Correct it, or switch this type to the paper's parameters.");
        }
        return number;
    }

    /** Nothing for a type whose link has no such description. */
    static Optional<PlainTerms> of(CustomerType type, double periodsPerYear) {
        Lifecycle life = requireNonNullElse(type.lifecycle(), Lifecycle.PAPER);
        return Optional.ofNullable(PlainType.of(type, periodsPerYear))
                .map(plain -> new PlainTerms(
                        plain, life.leavePerPeriod() == 0 ? null : 12 / periodsPerYear / life.leavePerPeriod()));
    }

    List<String> cells() {
        return Stream.of(
                        habits.visitsPerMonth(),
                        100 * requireNonNull(habits.liftAtReward()),
                        habits.pullFadesAt(),
                        monthsStaying)
                .map(value -> value == null
                        ? ""
                        : Words.significant(value, 3).replace(",", "").replaceFirst("\\.0*$", ""))
                .toList();
    }

    /** Into a type of a scenario file. */
    void writeTo(ObjectNode type, double periodsPerYear) {
        type.setAll((ObjectNode) Json.tree(habits));
        if (requireNonNull(habits.liftAtReward()) == 0) {
            type.remove("spread");
        }
        if (monthsStaying != null) {
            type.put("leavePerPeriod", Math.min(1, 12 / periodsPerYear / monthsStaying));
        }
    }
}
