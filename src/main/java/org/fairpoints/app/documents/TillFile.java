package org.fairpoints.app.documents;

import java.util.List;
import java.util.Optional;
import org.fairpoints.decision.trials.Bonuses;
import org.fairpoints.decision.trials.Member;
import org.fairpoints.decision.trials.TillFiles;
import org.fairpoints.report.results.Advised;
import org.fairpoints.report.results.TrialOffers;

/** A file that a result has for the till, and how each door offers it. */
public enum TillFile {
    OFFERS("Offers (CSV)", "who gets what"),
    MEMBERS("Members for the till (CSV)", "the customers who get the offer"),
    BONUSES("Bonuses for the till (CSV)", "each holder's bonus");

    final String label;

    /** What it lists. */
    public final String content;

    TillFile(String label, String content) {
        this.label = label;
        this.content = content;
    }

    /** Nothing where the result has none. */
    public Optional<String> csv(Record result) {
        return this == OFFERS
                ? drawn(result).map(TrialOffers::offers).map(TillFiles::offers)
                : members(result).map(TillFiles::members);
    }

    /** Nothing for the offers, and where the result has no such list. */
    public Optional<List<Member>> members(Record result) {
        return switch (this) {
            case OFFERS -> Optional.empty();
            case MEMBERS -> drawn(result).map(TrialOffers::members).filter(members -> !members.isEmpty());
            case BONUSES ->
                Optional.ofNullable(result instanceof Advised advised ? advised.bonuses() : null)
                        .map(Bonuses::holders);
        };
    }

    private static Optional<TrialOffers> drawn(Record result) {
        return Optional.ofNullable(result instanceof TrialOffers offers && offers.trial() != null ? offers : null);
    }
}
