package org.fairpoints.app.documents;

import java.util.Optional;
import org.fairpoints.decision.trials.Bonuses;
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
        Optional<TrialOffers> trial =
                Optional.ofNullable(result instanceof TrialOffers drawn && drawn.trial() != null ? drawn : null);
        return switch (this) {
            case OFFERS -> trial.map(TrialOffers::offers).map(TillFiles::offers);
            case MEMBERS ->
                trial.map(TrialOffers::members)
                        .filter(members -> !members.isEmpty())
                        .map(TillFiles::members);
            case BONUSES ->
                Optional.ofNullable(result instanceof Advised advised ? advised.bonuses() : null)
                        .map(Bonuses::holders)
                        .map(TillFiles::members);
        };
    }
}
