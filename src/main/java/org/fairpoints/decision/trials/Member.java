package org.fairpoints.decision.trials;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.program.rules.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A customer as a till's import needs them.
 *
 * @param email null where the log has no address of theirs
 * @param points their bonus, in the till's points; null on a list that has none
 */
public record Member(
        String customer,
        @Nullable String email,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Long points) {
    static Member of(int customer, Ledger ledger, @Nullable Long points) {
        return new Member(
                ledger.customerIndex().idOf(customer), ledger.customerIndex().emailOf(customer), points);
    }

    /** The customers who get other terms than the usual ones. */
    public static List<Member> offered(List<Offer> drawn, Terms tried, Ledger ledger) {
        return drawn.stream()
                .filter(offer -> offer.till().drawsCustomers() && offer.terms().equals(tried))
                .map(offer -> of(ledger.customerIndex().find(offer.unit()), ledger, null))
                .toList();
    }
}
