package org.fairpoints.program.rules;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.LocalDate;
import org.fairpoints.model.Program;
import org.jspecify.annotations.Nullable;

/**
 * The terms of one customer, of one location or of everybody for a span of days, as a row of an offers file.
 *
 * @param customer null on a row for a location or for everybody
 * @param threshold null for no card; with a multiplier, the card in force
 * @param multiplier null where the till gives another card
 * @param until the last day, inclusive
 */
public record Offer(
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String customer,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String location,
        @Nullable Integer threshold,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double multiplier,
        LocalDate from,
        LocalDate until) {
    /** {@code unit} is the customer's id or the location's name, and is not used for everybody. */
    public static Offer of(Till till, String unit, Terms terms, LocalDate from, LocalDate until) {
        return new Offer(
                till.drawsCustomers() ? unit : null,
                till == Till.LOCATION ? unit : null,
                terms.card().orNull(),
                till == Till.CARD ? null : terms.multiplier(),
                from,
                until);
    }

    Offer moved(LocalDate day, LocalDate other) {
        return new Offer(
                customer,
                location,
                threshold,
                multiplier,
                from.equals(day) ? other : from,
                until.plusDays(1).equals(day) ? other.minusDays(1) : until);
    }

    public Terms terms() {
        return new Terms(Program.ofNullable(threshold), requireNonNullElse(multiplier, 1.0));
    }

    public Till till() {
        if (customer == null) {
            return location == null ? Till.EVERYBODY : Till.LOCATION;
        }
        return multiplier == null ? Till.CARD : Till.MULTIPLIER;
    }

    /** The customer's id or the location's name; empty for everybody. */
    public String unit() {
        return customer != null ? customer : requireNonNullElse(location, "");
    }
}
