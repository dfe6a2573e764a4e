package org.fairpoints.cli;

import io.quarkus.runtime.annotations.RegisterForReflection;
import org.fairpoints.advice.NextStep;
import org.fairpoints.advice.Recommendation;
import org.fairpoints.advice.TrialOffers;
import org.fairpoints.fanout.FanOut;
import org.fairpoints.fanout.MergeRequest;
import org.fairpoints.fanout.PlanRequest;
import org.fairpoints.functions.Inspection;
import org.fairpoints.functions.Requests;
import org.fairpoints.guarantees.Guarantees;
import org.fairpoints.invocation.Problem;
import org.fairpoints.invocation.Provenance;
import org.fairpoints.report.Document;
import org.fairpoints.report.Download;
import org.fairpoints.study.Findings;
import org.fairpoints.support.Warning;

/** The records that the binder, Jackson and the report's templates reach by reflection in a native image. */
@RegisterForReflection(
        registerFullHierarchy = true,
        classNames = {
            "org.fairpoints.scenarios.ScenarioJson",
            "org.fairpoints.fanout.PartialMerger",
            "org.fairpoints.serverless.FunctionUrl$Reply",
            "com.fasterxml.aalto.stax.InputFactoryImpl"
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
