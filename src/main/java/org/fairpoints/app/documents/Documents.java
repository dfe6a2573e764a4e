package org.fairpoints.app.documents;

import java.util.List;
import java.util.Optional;
import org.fairpoints.api.fanout.FanOut;
import org.fairpoints.api.invocation.Answer;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.model.Fairness;
import org.fairpoints.model.Optimum;
import org.fairpoints.paper.guarantees.Guarantees;
import org.fairpoints.paper.simulation.Simulation;
import org.fairpoints.paper.study.Findings;
import org.fairpoints.report.results.Advised;
import org.fairpoints.report.results.Inspection;
import org.fairpoints.report.results.NextStep;
import org.fairpoints.report.results.Recommendation;
import org.fairpoints.report.results.TrialOffers;

/** Picks the layout for a result. */
public final class Documents {
    private Documents() {}

    public static Document of(Answer answer) {
        Record result = answer.result();
        if (result instanceof Recommendation recommendation) {
            return AdviceDocuments.of(recommendation);
        }
        if (result instanceof NextStep step) {
            return AdviceDocuments.of(step);
        }
        if (result instanceof TrialOffers trial) {
            return TrialSections.document(trial);
        }
        if (result instanceof Fit fit) {
            return LogSections.document(fit);
        }
        if (result instanceof Inspection inspection) {
            return LogSections.document(inspection);
        }
        if (result instanceof Optimum optimum) {
            return ScenarioSections.document(optimum);
        }
        if (result instanceof Fairness fairness) {
            return ScenarioSections.document(fairness);
        }
        if (result instanceof Simulation.Result simulation) {
            return LearningSections.document(simulation);
        }
        return result instanceof Guarantees guarantees
                ? LearningSections.document(guarantees)
                : LearningSections.document((Findings) result);
    }

    /** Partial results and plans are for programs alone. */
    public static boolean exists(Answer answer) {
        return !(answer.result() instanceof FanOut.Partial || answer.result() instanceof FanOut.Plan);
    }

    /** The options that a result asks the user for. */
    public static List<String> questions(Answer answer) {
        return answer.result() instanceof Advised advised ? advised.brief().questions() : List.of();
    }

    /** The fit in a result, if it has one. */
    public static Optional<Fit> fit(Answer answer) {
        Record result = answer.result();
        return Optional.ofNullable(
                result instanceof Advised advised ? advised.fit() : result instanceof Fit fit ? fit : null);
    }
}
