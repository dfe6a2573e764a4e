package org.fairpoints.app.cli;

import io.quarkus.runtime.annotations.RegisterForReflection;
import org.fairpoints.api.fanout.FanOut;
import org.fairpoints.api.fanout.MergeRequest;
import org.fairpoints.api.fanout.PlanRequest;
import org.fairpoints.api.functions.Requests;
import org.fairpoints.api.invocation.Problem;
import org.fairpoints.api.invocation.Provenance;
import org.fairpoints.app.documents.Document;
import org.fairpoints.app.documents.Download;
import org.fairpoints.paper.guarantees.Guarantees;
import org.fairpoints.paper.study.Findings;
import org.fairpoints.report.results.Inspection;
import org.fairpoints.report.results.NextStep;
import org.fairpoints.report.results.Recommendation;
import org.fairpoints.report.results.TrialOffers;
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
            PlanRequest.class,
            MergeRequest.class,
            Recommendation.class,
            NextStep.class,
            TrialOffers.class,
            Inspection.class,
            Guarantees.class,
            Findings.class,
            Warning.class,
            Provenance.class,
            Problem.class,
            Document.class,
            Download.class
        })
final class NativeReflection {
    private NativeReflection() {}
}
