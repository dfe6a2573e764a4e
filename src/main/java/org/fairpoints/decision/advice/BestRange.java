package org.fairpoints.decision.advice;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.model.Program;
import org.jspecify.annotations.Nullable;

/** The cards that are best in nine of ten plausible shops. No program counts as longer than any card, and is null. */
public record BestRange(@Nullable Integer low, @Nullable Integer high) {
    public static BestRange of(Prospects prospects, Program best) {
        Comparator<Program> byLength =
                Comparator.comparingInt(card -> card.hasCard() ? card.threshold() : Integer.MAX_VALUE);
        List<Program> bests = prospects.outlooks().all().size() == 1
                ? List.of(best)
                : prospects.bestByDraw(prospects::gains).stream()
                        .sorted(byLength)
                        .toList();
        int tail = bests.size() / 20;
        return new BestRange(
                Collections.min(List.of(best, bests.get(tail)), byLength).orNull(),
                Collections.max(List.of(best, bests.get(bests.size() - 1 - tail)), byLength)
                        .orNull());
    }
}
