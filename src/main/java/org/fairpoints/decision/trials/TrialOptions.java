package org.fairpoints.decision.trials;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.util.Precision;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scheme;
import org.fairpoints.model.Unit;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.program.rules.Till;
import org.fairpoints.program.rules.Trial;
import org.fairpoints.support.Doc;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;
import org.fairpoints.support.Words;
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
        LocalDate trialStart) {
    public static final TrialOptions NONE = new TrialOptions(null, null, null, null, null, null);

    private static final double HALF = 0.5;

    /** Stamps come whole, and points need not. */
    private static final List<Double> OF_STAMPS = List.of(2.0, 3.0, 4.0);

    private static final List<Double> OF_POINTS = List.of(1.5, 2.0, 2.5, 3.0);

    /** A multiplier whose card is off by more than this share, once it is rounded, is used only if no other will do. */
    private static final double MOST_ROUNDING = 0.15;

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

    double share(Till used) {
        return used == Till.EVERYBODY ? 1 : requireNonNullElse(trialShare, HALF);
    }

    /** As given, or else the one that the shop's latest trial ran on. */
    public Till tillFor(Ledger ledger) {
        Till usual = ledger.timeline().trial().map(Trial::till).orElse(Till.CARD);
        return till != null ? till : usual == Till.CARD && trialMultiplier != null ? Till.MULTIPLIER : usual;
    }

    /** Whether a trial is one of faster earning. A first card has to be given as a card, on any till. */
    boolean speedsUp(Ledger ledger) {
        return tillFor(ledger) != Till.CARD && ledger.program().current().hasCard();
    }

    /** The faster paces that could be tried; none if the till gives another card. */
    public List<Terms> faster(Ledger ledger) {
        Program current = ledger.program().current();
        if (!speedsUp(ledger)) {
            return List.of();
        }
        if (trialMultiplier != null || trialThreshold != null) {
            return List.of(new Terms(
                    current,
                    trialMultiplier != null
                            ? trialMultiplier
                            : Precision.round(current.threshold() / Math.max(1.0, requireNonNull(trialThreshold)), 2)));
        }
        List<Terms> fit = (ledger.scheme().unit() == Unit.STAMPS ? OF_STAMPS : OF_POINTS)
                .stream()
                        .map(multiplier -> new Terms(current, multiplier))
                        .filter(terms -> ledger.scheme().length(terms.standsFor()) >= TrialPlanner.FEWEST_VISITS
                                && Math.abs(terms.standsFor().threshold() * terms.multiplier() / current.threshold()
                                                - 1)
                                        <= MOST_ROUNDING)
                        .toList();
        return fit.isEmpty() && current.threshold() > 1 ? List.of(new Terms(current, 2)) : fit;
    }

    /** Refuses a trial that this till, or this log, cannot carry. It needs no fit, so it comes before one. */
    public void requireFeasible(Ledger ledger) {
        Program current = ledger.program().current();
        start(ledger);
        if (tillFor(ledger) == Till.LOCATION && ledger.locations().names().isEmpty()) {
            throw InputException.bad(
                    "till",
                    Till.LOCATION,
                    "needs each sale's location, and none was found among "
                            + Words.quotedList(ledger.data().files().get(0).header()),
                    "Name its column with `locationColumn`. With a single location, choose multiplier or everybody.");
        }
        if (trialShare != null && tillFor(ledger) == (trialShare == 1 ? Till.LOCATION : Till.EVERYBODY)) {
            throw InputException.bad(
                    "trialShare",
                    trialShare,
                    "does not fit the `till` " + Words.label(tillFor(ledger)),
                    "Leave it out, or choose another `till`. A trial at locations needs some without the offer, and one for everybody has none.");
        }
        if (trialMultiplier != null && !current.hasCard()) {
            throw InputException.bad(
                    "trialMultiplier",
                    trialMultiplier,
                    "has no card to speed up",
                    "Give a first card as `trialThreshold`, or today's as `threshold`.");
        }
        if (speedsUp(ledger) && trialThreshold != null && !current.isLessGenerousThan(new Program(trialThreshold))) {
            throw InputException.bad(
                    "trialThreshold",
                    trialThreshold == 0 ? "none" : trialThreshold,
                    "is not below today's " + current.threshold() + ", so faster earning cannot stand for it",
                    "Slower earning would devalue what customers hold. A longer card, or none, takes the `till` card and `allowRaise`.");
        }
        for (Terms terms : faster(ledger)) {
            if (terms.standsFor().equals(current) || terms.multiplier() > Terms.HIGHEST_MULTIPLIER) {
                throw InputException.bad(
                        trialMultiplier == null ? "trialThreshold" : "trialMultiplier",
                        Words.plain(trialMultiplier == null ? terms.standsFor().threshold() : terms.multiplier()),
                        terms.standsFor().equals(current)
                                ? "hardly shortens a card of " + current.threshold()
                                : "takes more than " + Words.plain(Terms.HIGHEST_MULTIPLIER)
                                        + " times the usual earning",
                        "Try a `trialMultiplier` of 2 or 3.");
            }
        }
    }

    /** Refuses a less generous trial that was not allowed, and one that nothing could be compared with. */
    public void requireFair(Program current, int shortest, int maxThreshold, boolean allowRaise) {
        if (insists()
                && !allowRaise
                && current.hasCard()
                && current.threshold() <= (trialThreshold == null ? shortest : 1)) {
            throw InputException.bad(
                    "threshold",
                    current.threshold(),
                    "is the shortest card there is, so there is no shorter one to try",
                    "Leave out the options of a trial, or add `allowRaise` to try a longer card.");
        }
        if (trialThreshold != null
                && !current.isLessGenerousThan(new Program(trialThreshold))
                && (!allowRaise || trialThreshold == current.threshold())) {
            throw InputException.bad(
                    "trialThreshold",
                    trialThreshold == 0 ? "none" : trialThreshold,
                    current.hasCard() ? "is not below today's " + current.threshold() : "is what the shop has today",
                    current.hasCard()
                            ? "Give a number from 1 to " + (current.threshold() - 1)
                                    + ". With `allowRaise`, a longer card or none can be tried, from each customer's next card on."
                            : "Give the threshold of a card to try.");
        }
        if (trialThreshold != null && trialThreshold > maxThreshold) {
            throw InputException.bad(
                    "trialThreshold",
                    trialThreshold,
                    "is above the highest threshold considered, " + maxThreshold,
                    "Set `maxThreshold` to at least " + trialThreshold + ".");
        }
    }

    /** The first day: as given, or else the day after the log and any earlier offers. */
    LocalDate start(Ledger ledger) {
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
