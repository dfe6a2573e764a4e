package org.fairpoints.decision.trials;

import java.time.LocalDate;
import java.util.List;
import org.fairpoints.model.Program;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.Interval;
import org.jspecify.annotations.Nullable;

/**
 * A trial to run: some customers, some locations or everybody get this program for a time.
 *
 * @param threshold the card that is tried, or that the multiplier stands for; null for no card
 * @param multiplier null where another card is given
 * @param share of the customers, or of the locations
 * @param until the last day, inclusive
 * @param spells the days on which the offer runs; more than one only in a promotion for everybody
 * @param cost the money that it loses, with the cards that are honoured afterwards and those who leave over it, against changing nothing; below 0 where it gains
 * @param chanceToSettle that it leads to a change, or rules the tried program out
 * @param timesRougher how many times as wide its range will be as that of a lot among customers; null for such a lot
 * @param locations null unless they are drawn
 * @param seasonAvoided what a promotion for everybody was put off for, and {@code seasonMet} what it runs through
 */
public record TrialPlan(
        @Nullable Integer threshold,
        Till till,
        @Nullable Double multiplier,
        double share,
        LocalDate from,
        LocalDate until,
        List<TrialLayout.Spell> spells,
        Interval cost,
        double chanceToSettle,
        @Nullable Double timesRougher,
        @Nullable DrawnLocations locations,
        @Nullable UnusualSeason seasonAvoided,
        @Nullable UnusualSeason seasonMet) {
    /** {@code leftOut} have too little trade to be among {@code all}. {@code shareAway} is that of the visits which customers make away from their own location. */
    public record DrawnLocations(int offered, int all, int leftOut, double shareAway) {}

    public static TrialPlan of(TrialDesign design, TrialPrecision precision, TrialOptions options) {
        Ledger ledger = precision.ledger();
        TrialLayout layout = design.layout();
        LocalDate earliest = options.start(ledger);
        List<UnusualSeason> seasons =
                layout.till() == Till.EVERYBODY ? UnusualSeason.after(earliest, ledger) : List.of();
        LocalDate from =
                options.trialStart() == null ? UnusualSeason.quietStart(seasons, earliest, layout.days()) : earliest;
        int locations = precision.locations();
        return new TrialPlan(
                layout.program().orNull(),
                layout.till(),
                layout.terms().isFaster() ? layout.terms().multiplier() : null,
                layout.share(),
                from,
                from.plusDays(layout.days() - 1L),
                layout.spellsFrom(from),
                design.cost(),
                design.chanceToSettle(),
                layout.till().drawsCustomers() ? null : precision.timesRougher(layout),
                layout.till() == Till.LOCATION
                        ? new DrawnLocations(
                                Randomization.offeredAmong(locations, layout.share()),
                                locations,
                                ledger.locations().names().size() - locations,
                                precision.shareAway(layout.days()))
                        : null,
                UnusualSeason.strongestIn(seasons, earliest, layout.days())
                        .filter(season -> from.isAfter(earliest))
                        .orElse(null),
                UnusualSeason.strongestIn(seasons, from, layout.days()).orElse(null));
    }

    public int days() {
        return (int) (until.toEpochDay() - from.toEpochDay()) + 1;
    }

    /** The days on which the offer is on. */
    public long daysOn() {
        return spells.stream().mapToLong(TrialLayout.Spell::days).sum();
    }

    public Program program() {
        return Program.ofNullable(threshold);
    }

    /** As the till carries it out, beside the shop's usual program. */
    public Terms terms(Program usual) {
        return multiplier == null ? Terms.of(program()) : new Terms(usual, multiplier);
    }
}
