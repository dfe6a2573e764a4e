package org.fairpoints.app.portal;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.input.table.NumberText;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Lifecycle;
import org.fairpoints.model.Link;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * A customer type as an owner would describe it. It stands for the relative link.
 *
 * @param moreOften how much more often they come at the reward, as a share
 * @param stampsAway the distance from the reward at which a tenth of that is left
 * @param monthsStaying the mean; null if they never leave with time
 */
record PlainTerms(
        double visitsAMonth,
        double moreOften,
        double stampsAway,
        @Nullable Double monthsStaying) {
    static final List<String> KEYS = List.of("visitsAMonth", "moreOften", "stampsAway", "monthsStaying");
    private static final double LOG_10 = FastMath.log(10);

    /** From an editor's cells, in the order of {@link #KEYS}. {@code place} names the type. */
    static PlainTerms parse(List<String> cells, String place, double periodsPerYear) {
        double periodsAMonth = periodsPerYear / 12;
        return new PlainTerms(
                number(cells.get(0), place + "visits a month", 0.001, periodsAMonth),
                number(cells.get(1).replace("%", ""), place + "% more often", 0, 10_000) / 100,
                number(cells.get(2), place + "stamps away", 0.1, 1000),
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
        return type.link() != Link.RELATIVE || type.beta() <= 0
                ? Optional.empty()
                : Optional.of(new PlainTerms(
                        type.baseline() * periodsPerYear / 12,
                        FastMath.exp(type.alpha()),
                        LOG_10 / type.beta(),
                        life.leavePerPeriod() == 0 ? null : 12 / periodsPerYear / life.leavePerPeriod()));
    }

    List<String> cells() {
        return Stream.of(visitsAMonth, 100 * moreOften, stampsAway, monthsStaying)
                .map(value -> value == null
                        ? ""
                        : Words.significant(value, 3).replace(",", "").replaceFirst("\\.0*$", ""))
                .toList();
    }

    /** Writes the paper's parameters into a type of a scenario file. */
    void writeTo(ObjectNode type, double periodsPerYear) {
        type.put("baseline", Math.min(1, visitsAMonth * 12 / periodsPerYear))
                .put("link", moreOften == 0 ? "none" : "relative");
        if (moreOften > 0) {
            type.put("alpha", FastMath.log(moreOften)).put("beta", LOG_10 / stampsAway);
        } else {
            type.remove("spread");
        }
        if (monthsStaying != null) {
            type.put("leavePerPeriod", Math.min(1, 12 / periodsPerYear / monthsStaying));
        }
    }
}
