package org.fairpoints.paper.study;

import java.util.List;
import org.fairpoints.support.Figure;

/** A study's figures beside the paper's, and the data behind each of its charts. */
public record Findings(StudyName study, String title, int replications, List<Finding> rows, List<Figure> figures) {
    public record Score(long met, long all) {}

    /** Every figure of the paper's is judged. */
    public Score published() {
        return score(true);
    }

    /** The rules that we have set for our own policies. */
    public Score own() {
        return score(false);
    }

    private Score score(boolean published) {
        List<Finding> judged = rows.stream()
                .filter(row -> row.published() == published && row.holds() != null)
                .toList();
        return new Score(
                judged.stream().filter(row -> Boolean.TRUE.equals(row.holds())).count(), judged.size());
    }
}
