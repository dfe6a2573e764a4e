package org.fairpoints.input.columns;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/**
 * Chooses a role's column by elimination. Each clue in turn sets aside the columns that it speaks against, unless it speaks against
 * all that are left. So a column's score is how far down the evidence it gets. If several get to the end and differ, the user is asked.
 *
 * @param left those that got to the end, in the order given
 * @param losers the others, each with the clue that set it aside
 */
record Choice<P extends Profile<P>>(LogFile file, Role role, List<P> left, Map<P, Clue<P>> losers) {
    static <P extends Profile<P>> Choice<P> among(LogFile file, Role role, List<P> columns, List<Clue<P>> evidence) {
        List<P> left = new ArrayList<>(columns);
        Map<P, Clue<P>> losers = new LinkedHashMap<>();
        for (Clue<P> clue : evidence) {
            boolean rulesOut = clue.strength() == Clue.Strength.RULES_OUT;
            List<P> against = left.stream()
                    .filter(column ->
                            (rulesOut || left.size() > 1) && clue.holds().test(column, left))
                    .toList();
            if (rulesOut || against.size() < left.size()) {
                against.forEach(column -> losers.put(column, clue));
                left.removeAll(against);
            }
        }
        return new Choice<>(file, role, left, losers);
    }

    /** Says what was decided against a column whose name was as good. Nothing if every column was ruled out. */
    Optional<P> decide(Call call) {
        if (left.isEmpty()) {
            return Optional.empty();
        }
        P chosen = left.get(0);
        // A comparison may be a pass through all rows, so none is made twice.
        Map<P, Profile.Agreement> compared = new HashMap<>();
        Function<P, Profile.Agreement> agreement = other -> compared.computeIfAbsent(other, chosen::agreementWith);
        if (left.stream().skip(1).anyMatch(rival -> agreement.apply(rival) == Profile.Agreement.DIFFERENT)) {
            throw InputException.question(
                    file.name,
                    "has columns "
                            + Words.quotedList(
                                    left.stream().map(Profile::heading).toList()) + " that could each be the "
                            + Words.label(role) + ", and they differ",
                    left.stream()
                            .map(column -> file.way(role, column.column(), column.figure()))
                            .toList());
        }
        List<P> rivals = Stream.concat(left.stream().skip(1), losers.keySet().stream())
                .filter(rival -> rival.rivals(chosen) && agreement.apply(rival) != Profile.Agreement.SAME)
                .toList();
        boolean guessed = losers.entrySet().stream()
                .anyMatch(loser -> loser.getValue().strength() == Clue.Strength.WEAK
                        && agreement.apply(loser.getKey()) == Profile.Agreement.DIFFERENT);
        if (!rivals.isEmpty() || guessed) {
            call.warn(
                    guessed ? Warning.Code.FILE_GUESS : Warning.Code.FILE_READING,
                    "In " + file.name + ", " + chosen.described() + " was taken for the " + Words.label(role)
                            + (rivals.isEmpty() ? "" : ": " + reasons(rivals, Profile::described)) + ". `"
                            + role.option()
                            + "` picks another.");
        }
        return Optional.of(chosen);
    }

    /** Why the columns lost, as in "Paid at" is often blank. */
    String reasons() {
        return reasons(losers.keySet(), column -> Words.quoted(column.heading()));
    }

    private String reasons(Collection<P> columns, Function<P, String> name) {
        return columns.stream()
                .limit(3)
                .map(column -> name.apply(column) + " "
                        + Optional.ofNullable(losers.get(column))
                                .map(clue -> clue.says().apply(column))
                                .orElse("hardly differs"))
                .collect(Collectors.joining("; "));
    }
}
