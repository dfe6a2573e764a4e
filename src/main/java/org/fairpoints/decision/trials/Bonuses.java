package org.fairpoints.decision.trials;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scheme;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.replay.Balances;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.jspecify.annotations.Nullable;

/**
 * What to add to each balance when a till with one threshold raises it, so that nobody is further from a reward that they
 * have begun: 5 of 10 becomes 10 of 15.
 *
 * @param threshold the new one
 * @param holders in the order of their ids; null where they are too many to be listed in a result
 * @param points the sum of their bonuses
 */
public record Bonuses(
        int threshold,
        long points,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Member> holders,
        @JsonIgnore TillFile file) {

    public static Bonuses of(Ledger ledger, int threshold, Limits limits) {
        Program current = ledger.program().current();
        if (!new Program(threshold).isLongerThan(current) || threshold > Scheme.MOST_POINTS) {
            throw InputException.bad(
                    "raiseTo",
                    threshold,
                    current.hasCard()
                            ? "is not a threshold above today's " + current.threshold()
                            : "has no card to raise",
                    current.hasCard()
                            ? "Give the new threshold. A lower one needs no bonus."
                            : "Give today's card as `threshold`.");
        }
        List<Member> holders = IntStream.range(0, ledger.customers())
                .mapToObj(customer -> Member.of(customer, ledger, bonus(customer, ledger, threshold)))
                .filter(holder -> requireNonNull(holder.points()) > 0)
                .sorted(Comparator.comparing(Member::customer))
                .toList();
        List<TillFile> files = TillFile.deliverable(List.of(TillFile.of(TillFile.Kind.BONUSES, holders)), limits);
        long points = holders.stream()
                .mapToLong(holder -> requireNonNull(holder.points()))
                .sum();
        return new Bonuses(threshold, points, TillFile.listed(holders, files), files.get(0));
    }

    /** The difference, for each reward that the balance has begun. One that the log cannot count is taken to have begun one. */
    private static long bonus(int customer, Ledger ledger, int threshold) {
        int last = ledger.start()[customer + 1] - 1;
        Balances balances = ledger.balances();
        double multiple = ledger.scheme().rungs().get(balances.goal(last)).multiple();
        // Somebody may still be finishing another card, as after a trial.
        Program inHand = ledger.timeline().at(customer, ledger.periods() - 1);
        int today = ledger.program().current().threshold();
        int first = inHand.hasCard() ? Math.min(inHand.threshold(), today) : today;
        double held = balances.held(customer) + balances.idle(customer);
        if (held <= 0 && balances.after(last) != Ledger.UNKNOWN) {
            return 0;
        }
        double further = Math.max(0, Math.ceil((held / multiple - first) / today - 1e-6));
        return (long) Math.ceil(
                ledger.tillPointsPerUnit() * multiple * (threshold - first + further * (threshold - today)) - 1e-6);
    }
}
