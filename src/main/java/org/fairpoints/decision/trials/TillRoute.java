package org.fairpoints.decision.trials;

import java.util.List;
import org.apache.commons.math3.util.Precision;
import org.fairpoints.model.Program;
import org.fairpoints.model.Unit;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.program.rules.Till;
import org.fairpoints.program.rules.Trial;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/** How the trial that a user asks for can run on their till, and whether it can. */
public record TillRoute(TrialOptions options, Ledger ledger) {
    /** Stamps come whole, and points need not. */
    private static final List<Double> OF_STAMPS = List.of(2.0, 3.0, 4.0);

    private static final List<Double> OF_POINTS = List.of(1.5, 2.0, 2.5, 3.0);

    /** A multiplier whose card is off by more than this share, once it is rounded, is used only if no other will do. */
    private static final double MOST_ROUNDING = 0.15;

    /** As given, or else the one that the shop's latest trial ran on. */
    public Till till() {
        Till usual = ledger.timeline().trial().map(Trial::till).orElse(Till.CARD);
        return options.till() != null
                ? options.till()
                : usual == Till.CARD && options.trialMultiplier() != null ? Till.MULTIPLIER : usual;
    }

    /** Whether a trial is one of faster earning. A first card has to be given as a card, on any till. */
    boolean speedsUp() {
        return till() != Till.CARD && ledger.program().current().hasCard();
    }

    /** The faster paces that could be tried; none if the till gives another card. */
    public List<Terms> faster() {
        Program current = ledger.program().current();
        if (!speedsUp()) {
            return List.of();
        }
        if (options.trialMultiplier() != null) {
            return List.of(new Terms(current, options.trialMultiplier()));
        }
        if (options.trialThreshold() != null) {
            double multiplier = current.threshold() / Math.max(1.0, options.trialThreshold());
            return List.of(new Terms(current, Precision.round(multiplier, 2)));
        }
        List<Double> multipliers = ledger.scheme().unit() == Unit.STAMPS ? OF_STAMPS : OF_POINTS;
        List<Terms> fit = multipliers.stream()
                .filter(multiplier -> multiplier <= options.fastest())
                .map(multiplier -> new Terms(current, multiplier))
                .filter(terms -> ledger.scheme().length(terms.standsFor()) >= TrialPlanner.FEWEST_VISITS)
                .filter(terms -> Math.abs(terms.standsFor().threshold() * terms.multiplier() / current.threshold() - 1)
                        <= MOST_ROUNDING)
                .toList();
        return fit.isEmpty() && current.threshold() > 1
                ? List.of(new Terms(current, Math.min(2, options.fastest())))
                : fit;
    }

    /** Refuses a trial that this till, or this log, cannot carry. It needs no fit, so it comes before one. */
    public void requireFeasible() {
        Program current = ledger.program().current();
        options.start(ledger);
        if (till() == Till.LOCATION && ledger.locations().names().isEmpty()) {
            throw InputException.bad(
                    "till",
                    Till.LOCATION,
                    "needs each sale's location, and none was found among "
                            + Words.quotedList(ledger.data().files().get(0).header()),
                    "Name its column with `locationColumn`. With a single location, choose multiplier or everybody.");
        }
        if (options.trialShare() != null && till() == (options.trialShare() == 1 ? Till.LOCATION : Till.EVERYBODY)) {
            throw InputException.bad(
                    "trialShare",
                    options.trialShare(),
                    "does not fit the `till` " + Words.label(till()),
                    "Leave it out, or choose another `till`. A trial at locations needs some without the offer, and one for everybody has none.");
        }
        if (options.trialMultiplier() != null && !current.hasCard()) {
            throw InputException.bad(
                    "trialMultiplier",
                    options.trialMultiplier(),
                    "has no card to speed up",
                    "Give a first card as `trialThreshold`, or today's as `threshold`.");
        }
        if (speedsUp()
                && options.trialThreshold() != null
                && !current.isLessGenerousThan(new Program(options.trialThreshold()))) {
            throw InputException.bad(
                    "trialThreshold",
                    options.trialThreshold() == 0 ? "none" : options.trialThreshold(),
                    "is not below today's " + current.threshold() + ", so faster earning cannot stand for it",
                    "Slower earning would devalue what customers hold. A longer card, or none, takes the `till` card.");
        }
        for (Terms terms : faster()) {
            if (terms.standsFor().equals(current) || terms.multiplier() > options.fastest()) {
                throw InputException.bad(
                        options.trialMultiplier() == null ? "trialThreshold" : "trialMultiplier",
                        Words.plain(
                                options.trialMultiplier() == null
                                        ? terms.standsFor().threshold()
                                        : terms.multiplier()),
                        terms.standsFor().equals(current)
                                ? "hardly shortens a card of " + current.threshold()
                                : "takes more than " + Words.plain(options.fastest()) + " times the usual earning",
                        "Try a `trialMultiplier` of " + Words.plain(Math.min(2, options.fastest())) + ".");
            }
        }
    }
}
