package org.fairpoints.decision.trials;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scheme;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.Doc;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;
import org.jspecify.annotations.Nullable;

/** What a user may say about a trial to come. */
public record TrialOptions(
        @Doc(
                "What the till can vary in a trial: another card for some customers, faster earning for some customers (multiplier) or at some locations, or a promotion for everybody. Default: card, or as in the latest offers.")
        @Nullable
        Till till,

        @Doc(
                "How many times the usual stamps or points to try, as in 2 for double stamps. Default: what is most worth knowing about.")
        @Nullable
        Double trialMultiplier,

        @Doc(
                "The threshold to try, or none for no card. With this, trialMultiplier, trialDays or trialShare, a trial is planned even if none is advised.")
        @Nullable
        Integer trialThreshold,

        @Doc("How many days the trial lasts. Default: what is worth its cost.") @Nullable
        Integer trialDays,

        @Doc("The share of the customers or locations that get the offer. Default: 0.5.") @Nullable
        Double trialShare,

        @Doc("The trial's first day, as 2024-01-31. Default: the day after the log.") @Nullable
        LocalDate trialStart,

        @Doc("The fastest earning that the till can give, as in 2 if it can only double. Default: no limit.") @Nullable
        Double maxMultiplier) {
    public static final TrialOptions NONE = new TrialOptions(null, null, null, null, null, null, null);

    private static final double HALF = 0.5;

    public TrialOptions {
        if (trialMultiplier != null) {
            Require.between("trialMultiplier", trialMultiplier, 1.1, Terms.HIGHEST_MULTIPLIER);
            if (trialThreshold != null || till == Till.CARD) {
                throw InputException.bad(
                        "trialMultiplier",
                        trialMultiplier,
                        "is given together with " + (till == Till.CARD ? "the `till` card" : "`trialThreshold`"),
                        "Try either faster earning or another card.");
            }
        }

        if (maxMultiplier != null) {
            Require.between("maxMultiplier", maxMultiplier, 1.1, Terms.HIGHEST_MULTIPLIER);
        }
        if (trialThreshold != null) {
            Require.between("trialThreshold", trialThreshold, 0, Scheme.MOST_POINTS);
        }
        if (trialDays != null) {
            Require.between("trialDays", trialDays, 7, 730);
        }
        if (trialShare != null) {
            Require.between("trialShare", trialShare, 0.01, 1);
        }
    }

    /** Whether the user wants a trial, advised or not. */
    public boolean insists() {
        return trialThreshold != null || trialMultiplier != null || trialDays != null || trialShare != null;
    }

    /** These options, or just the till's where they only describe a trial that has begun. Its plan must not hide its result. */
    public TrialOptions unlessBegun(Ledger ledger) {
        boolean begun = (insists() || trialStart != null)
                && ledger.timeline()
                        .trial()
                        .filter(trial -> trialThreshold == null
                                || trialThreshold == trial.program().threshold())
                        .filter(trial -> trialMultiplier == null
                                || trialMultiplier == trial.terms().multiplier())
                        .filter(trial -> trialDays == null
                                || trialDays == ChronoUnit.DAYS.between(trial.from(), trial.until()) + 1)
                        .filter(trial -> trialStart == null || trialStart.equals(trial.from()))
                        .isPresent();
        return begun ? new TrialOptions(till, null, null, null, null, null, maxMultiplier) : this;
    }

    double fastest() {
        return requireNonNullElse(maxMultiplier, Terms.HIGHEST_MULTIPLIER);
    }

    double share(Till used) {
        return used == Till.EVERYBODY ? 1 : requireNonNullElse(trialShare, HALF);
    }

    /** Refuses a longer card that was not allowed, and a trial that nothing could be compared with. */
    public void requireFair(Program current, int maxThreshold, boolean allowRaise) {
        if (trialThreshold != null
                && (trialThreshold == current.threshold()
                        || (!allowRaise && new Program(trialThreshold).isLongerThan(current)))) {
            throw InputException.bad(
                    "trialThreshold",
                    trialThreshold == 0 ? "none" : trialThreshold,
                    current.hasCard() ? "is not below today's " + current.threshold() : "is what the shop has today",
                    current.hasCard()
                            ? "Give a lower number, or none. With `allowRaise`, a longer card can be tried, from each customer's next card on."
                            : "Give the threshold of a card to try.");
        }
        if (trialThreshold != null) {
            Require.considered("trialThreshold", trialThreshold, maxThreshold);
        }
    }

    /** The first day: as given, or else the day after the log and any earlier offers. */
    public LocalDate start(Ledger ledger) {
        LocalDate offersEnd = ledger.timeline().offers().rows().stream()
                .map(Offer::until)
                .max(Comparator.naturalOrder())
                .orElse(LocalDate.MIN);
        if (trialStart == null) {
            return Collections.max(List.of(ledger.data().lastDate(), offersEnd)).plusDays(1);
        }
        if (!trialStart.isAfter(offersEnd)) {
            throw InputException.bad(
                    "trialStart",
                    trialStart,
                    "is within the earlier offers, which run until " + offersEnd,
                    "Give a later day.");
        }
        if (ledger.periodOf(trialStart) < 1) {
            throw InputException.bad(
                    "trialStart",
                    trialStart,
                    "leaves no customer to draw from, since the log starts on "
                            + ledger.data().firstDate(),
                    "Give a day after the log, such as "
                            + ledger.data().lastDate().plusDays(1) + ".");
        }
        return trialStart;
    }
}
