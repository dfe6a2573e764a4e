package org.fairpoints.decision.trials;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.fairpoints.input.visits.CustomerIndex;
import org.fairpoints.support.SpreadsheetText;
import org.fairpoints.support.Words;

/** Finds the customer or the location of an offer, also after a spreadsheet has had the file. */
final class OfferedUnits {
    static final int ABSENT = CustomerIndex.ABSENT;
    private static final int AMBIGUOUS = ABSENT - 1;

    private final int count;
    private final IntFunction<String> nameOf;
    private final ToIntFunction<String> exactly;
    private final Map<String, Integer> byLooseName = new HashMap<>();

    OfferedUnits(int count, IntFunction<String> nameOf, ToIntFunction<String> exactly) {
        this.count = count;
        this.nameOf = nameOf;
        this.exactly = exactly;
    }

    /** {@link #ABSENT} unless exactly one fits. */
    int find(String cell) {
        for (String name : List.of(SpreadsheetText.restored(cell), cell)) {
            int unit = exactly.applyAsInt(name);
            if (unit != ABSENT) {
                return unit;
            }
        }
        if (byLooseName.isEmpty()) {
            IntStream.range(0, count)
                    .forEach(unit -> byLooseName.merge(loose(nameOf.apply(unit)), unit, (one, other) -> AMBIGUOUS));
        }
        return Math.max(ABSENT, byLooseName.getOrDefault(loose(SpreadsheetText.restored(cell)), ABSENT));
    }

    /** Without what writing the file or a spreadsheet drops: control characters, and a number's plus sign and leading zeros. */
    private static String loose(String name) {
        return Words.tidy(Words.printable(name)).replaceFirst("^[+0]+(?=[0-9]+$)", "");
    }
}
