package org.fairpoints.paper.study;

import org.fairpoints.paper.tally.Experiment;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Seeds;

/** The studies. All but the last are the paper's. */
public enum StudyName {
    POF,
    SHARES,
    TIERS,
    LEARNING,
    MISSPECIFICATION,
    POLICIES;

    public Experiment<Findings> experiment(StudyOptions options, Seeds seeds, Limits limits) {
        options.requireFit(this, limits);
        return switch (this) {
            case POF -> new PofStudy(options, seeds);
            case SHARES -> new SharesStudy(options, seeds);
            case TIERS -> new TiersStudy(options, seeds);
            case LEARNING -> LearningStudy.of(options, seeds);
            case MISSPECIFICATION -> new MisspecificationStudy(options, seeds);
            case POLICIES -> new PoliciesStudy(options, seeds);
        };
    }
}
