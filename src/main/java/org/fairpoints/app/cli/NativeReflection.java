package org.fairpoints.app.cli;

import io.quarkus.runtime.annotations.RegisterForReflection;
import org.fairpoints.api.fanout.FanOut;
import org.fairpoints.api.fanout.ShardPlanner;
import org.fairpoints.api.functions.Requests;
import org.fairpoints.api.invocation.Problem;
import org.fairpoints.api.invocation.Provenance;
import org.fairpoints.app.documents.Charts;
import org.fairpoints.app.documents.Download;
import org.fairpoints.decision.trials.TrialEffect;
import org.fairpoints.model.Design;
import org.fairpoints.model.Optimum;
import org.fairpoints.paper.guarantees.Guarantees;
import org.fairpoints.paper.simulation.Simulation;
import org.fairpoints.paper.study.Findings;
import org.fairpoints.program.ledger.ProgramFinding;
import org.fairpoints.report.ComparedDesigns;
import org.fairpoints.report.Inspection;
import org.fairpoints.report.LogWarnings;
import org.fairpoints.report.NextStep;
import org.fairpoints.report.Recommendation;
import org.fairpoints.report.Reports;
import org.fairpoints.report.TrialOffers;
import org.fairpoints.support.Warning;

/** The records that the binder, Jackson and the report's templates reach by reflection in a native image. */
@RegisterForReflection(
        registerFullHierarchy = true,
        classNames = {
            "org.fairpoints.api.scenarios.ScenarioJson",
            "org.fairpoints.api.fanout.PartialMerger",
            "org.fairpoints.serverless.FunctionUrl$Reply",
        },
        targets = {
            Requests.class,
            FanOut.class,
            ShardPlanner.Request.class,
            Recommendation.class,
            ComparedDesigns.class,
            Design.class,
            NextStep.class,
            TrialOffers.class,
            Inspection.class,
            Guarantees.class,
            Findings.class,
            Warning.class,
            Provenance.class,
            Problem.class,
            Reports.class,
            LogWarnings.class,
            ProgramFinding.class,
            TrialEffect.Imbalance.class,
            Simulation.Result.class,
            Optimum.class,
            Charts.class,
            Download.class
        })
final class NativeReflection {
    private NativeReflection() {}
}
