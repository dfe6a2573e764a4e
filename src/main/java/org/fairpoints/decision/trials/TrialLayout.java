package org.fairpoints.decision.trials;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;
import org.fairpoints.model.Program;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.program.rules.Till;

/**
 * Who would get which terms, and for how long.
 *
 * @param days from the first to the last, pauses included
 * @param share of the customers or of the locations
 * @param spells how often the offer is switched on
 */
public record TrialLayout(Till till, Terms terms, int days, double share, int spells) {
    private static final int MOST_SPELLS = 3;

    /** A spell is at least this long, and at least so many waits between visits, or it would mostly move visits about. */
    private static final int SHORTEST_SPELL_DAYS = 28;

    private static final double WAITS_IN_SPELL = 2;

    /** Days on which the offer runs. Both are inclusive. */
    public record Spell(LocalDate from, LocalDate until) {
        public long days() {
            return ChronoUnit.DAYS.between(from, until) + 1;
        }
    }

    /** A switchback design: faster earning for everybody goes on and off as often as its length allows. A first card cannot, since it must be honoured. */
    static TrialLayout of(Till till, Terms terms, int days, double share, double typicalWaitDays) {
        int stretches = days / 7 / (int) Math.ceil(Math.max(SHORTEST_SPELL_DAYS, WAITS_IN_SPELL * typicalWaitDays) / 7);
        int spells = till == Till.EVERYBODY && terms.isFaster()
                ? Math.max(1, Math.min(MOST_SPELLS, (stretches + 1) / 2))
                : 1;
        return new TrialLayout(till, terms, days, share, spells);
    }

    public Program program() {
        return terms.standsFor();
    }

    /** Whole weeks, so that each pause has the same weekdays. The last spell takes the days that are left over. */
    private int pauseDays() {
        return days / 7 / (2 * spells - 1) * 7;
    }

    int daysOn() {
        return days - (spells - 1) * pauseDays();
    }

    List<Spell> spellsFrom(LocalDate start) {
        return IntStream.range(0, spells)
                .mapToObj(spell -> new Spell(
                        start.plusDays(2L * spell * pauseDays()),
                        start.plusDays((spell == spells - 1 ? days : (2L * spell + 1) * pauseDays()) - 1)))
                .toList();
    }
}
