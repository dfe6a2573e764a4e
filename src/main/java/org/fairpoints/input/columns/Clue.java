package org.fairpoints.input.columns;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * One piece of evidence against a column.
 *
 * @param says what it shows of the column, to follow its name, as in "is often blank"
 * @param holds gets the column, and all those that are still in the running
 */
record Clue<P>(Strength strength, Function<P, String> says, BiPredicate<P, List<P>> holds) {
    enum Strength {
        /** The column cannot play the role, even if no other can. */
        RULES_OUT,
        /** It loses to any column that the clue does not speak against. */
        STRONG,
        /** The same, but where the two give other figures, the choice is only a guess. */
        WEAK
    }

    static <P> Clue<P> rulesOut(String says, Predicate<P> holds) {
        return new Clue<>(Strength.RULES_OUT, column -> says, (column, all) -> holds.test(column));
    }

    static <P> Clue<P> against(String says, BiPredicate<P, List<P>> holds) {
        return new Clue<>(Strength.STRONG, column -> says, holds);
    }

    /** It speaks against a column that any other stands to in this way. */
    static <P> Clue<P> beside(String says, BiPredicate<P, P> losesTo) {
        return against(
                says, (column, all) -> all.stream().anyMatch(other -> other != column && losesTo.test(column, other)));
    }

    Clue<P> weak() {
        return new Clue<>(Strength.WEAK, says, holds);
    }
}
