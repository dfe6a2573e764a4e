package org.fairpoints.api.functions;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.fairpoints.api.binding.Binder;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.fanout.FanOut;
import org.fairpoints.api.fanout.PartialMerger;
import org.fairpoints.api.fanout.ShardPlanner;
import org.fairpoints.api.functions.Requests.BoundsRequest;
import org.fairpoints.api.functions.Requests.FitRequest;
import org.fairpoints.api.functions.Requests.NextRequest;
import org.fairpoints.api.functions.Requests.RecommendRequest;
import org.fairpoints.api.functions.Requests.ScenarioInput;
import org.fairpoints.api.functions.Requests.SimulateRequest;
import org.fairpoints.api.functions.Requests.StudyRequest;
import org.fairpoints.api.functions.Requests.TrialRequest;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.model.Fairness;
import org.fairpoints.model.Optimum;
import org.fairpoints.paper.guarantees.Guarantees;
import org.fairpoints.paper.simulation.Simulation;
import org.fairpoints.paper.study.Findings;
import org.fairpoints.report.ComparedDesigns;
import org.fairpoints.report.Inspection;
import org.fairpoints.report.NextStep;
import org.fairpoints.report.Recommendation;
import org.fairpoints.report.TrialOffers;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Words;
import org.fairpoints.support.Work;

/** Every function. The command line, HTTP, CloudEvents, Lambda and the portal all call these. HTTP also needs a method in HttpFunctions. */
public final class Catalog {
    private static final String TYPES =
            "{\"scenario\": {\"types\": [{\"name\": \"occasional\", \"share\": 60, \"baseline\": 0.05, \"link\": \"relative\", \"alpha\": 0.9, \"beta\": 0.6}, "
                    + "{\"name\": \"regular\", \"share\": 40, \"baseline\": 0.2, \"link\": \"relative\", \"alpha\": -0.5, \"beta\": 0.15}]}}";

    public static final Operation<RecommendRequest, Recommendation> RECOMMEND = new Operation<>(
            "recommend",
            "What to do, the best threshold for everybody, the price of fairness and the regret.",
            Operation.Cost.HEAVY,
            RecommendRequest.class,
            List.of(Recommendation.class),
            LogFunctions::recommend,
            "{\"sample\": \"cafe\", \"margin\": 0.7, \"rewardValue\": 2.8}");

    public static final Operation<Requests.CompareRequest, ComparedDesigns> COMPARE = new Operation<>(
            "compare",
            "Thresholds and rewards side by side: what each costs, what it may gain, and who gets a reward.",
            Operation.Cost.HEAVY,
            Requests.CompareRequest.class,
            List.of(ComparedDesigns.class),
            LogFunctions::compare,
            "{\"sample\": \"cafe\", \"margin\": 0.7, \"rewardValue\": 2.8, \"designs\": [\"8\", \"12:5.00\", \"none\"]}");

    public static final Operation<ScenarioInput, Optimum> OPTIMIZE = new Operation<>(
            "optimize",
            "The value of every threshold, and the best overall and for each type.",
            Operation.Cost.LIGHT,
            ScenarioInput.class,
            List.of(Optimum.class),
            ScenarioFunctions::optimize,
            TYPES);
    public static final Operation<ScenarioInput, Fairness> POF = new Operation<>(
            "pof",
            "The price of fairness, its bound, and what each type gives up.",
            Operation.Cost.LIGHT,
            ScenarioInput.class,
            List.of(Fairness.class),
            ScenarioFunctions::pof,
            TYPES);
    public static final Operation<Requests.InspectRequest, Inspection> INSPECT = new Operation<>(
            "inspect",
            "How a log is read: its columns, its rows and its card, and what each card would have given away.",
            Operation.Cost.HEAVY,
            Requests.InspectRequest.class,
            List.of(Inspection.class),
            LogFunctions::inspect,
            "{\"log\": {\"text\": \"date,customer_id\\n2025-01-06,A\\n2025-01-09,A\\n2025-01-09,B\\n\"}}");
    public static final Operation<FitRequest, Fit> FIT = new Operation<>(
            "fit",
            "A log's pressure with its interval, and a scenario that the other functions accept.",
            Operation.Cost.HEAVY,
            FitRequest.class,
            List.of(Fit.class),
            LogFunctions::fit,
            "{\"sample\": \"cafe\"}");
    public static final Operation<SimulateRequest, Record> SIMULATE = new Operation<>(
            "simulate",
            "The regret and stability of learning policies.",
            Operation.Cost.HEAVY,
            SimulateRequest.class,
            List.of(Simulation.Result.class, FanOut.Partial.class),
            SimulationFunctions::simulate,
            "{\"sample\": \"paper\", \"policy\": [\"fair-greedy\", \"lookahead\"], \"customers\": 2, \"horizon\": 5000, \"replications\": 20}");
    public static final Operation<NextRequest, NextStep> NEXT = new Operation<>(
            "next",
            "For a live program: the next threshold, and the date to look again.",
            Operation.Cost.HEAVY,
            NextRequest.class,
            List.of(NextStep.class),
            LogFunctions::next,
            "{\"sample\": \"cafe\", \"schedule\": \"2025-01-06=10\"}");
    public static final Operation<TrialRequest, TrialOffers> TRIAL = new Operation<>(
            "trial",
            "A fair trial of another card, of faster earning or of a first card: who gets what, and when.",
            Operation.Cost.HEAVY,
            TrialRequest.class,
            List.of(TrialOffers.class),
            LogFunctions::trial,
            "{\"sample\": \"bakery\", \"margin\": 0.7, \"rewardValue\": 3}");
    public static final Operation<BoundsRequest, Guarantees> BOUNDS = new Operation<>(
            "bounds",
            "The paper's guarantees, and exact mixing times.",
            Operation.Cost.HEAVY,
            BoundsRequest.class,
            List.of(Guarantees.class),
            ScenarioFunctions::bounds,
            "{\"sample\": \"lower-bound-1\", \"customers\": 1000, \"horizon\": 5000}");
    public static final Operation<StudyRequest, Record> STUDY = new Operation<>(
            "study",
            "One of the paper's experiments beside its published figures, or our comparison of policies.",
            Operation.Cost.HEAVY,
            StudyRequest.class,
            List.of(Findings.class, FanOut.Partial.class),
            SimulationFunctions::study,
            "{\"name\": \"pof\"}");
    public static final Operation<ShardPlanner.Request, Record> PLAN = new Operation<>(
            "plan",
            "Splits a large simulation or study into ranges of replications.",
            Operation.Cost.HEAVY,
            ShardPlanner.Request.class,
            List.of(FanOut.Plan.class),
            (request, invocation) -> ShardPlanner.plan(request, Catalog::splittable, invocation),
            "{\"function\": \"study\", \"request\": {\"name\": \"tiers\"}, \"shards\": 4}");
    public static final Operation<PartialMerger.Request, Record> MERGE = new Operation<>(
            "merge",
            "Joins partial results into exactly what one run would give.",
            Operation.Cost.HEAVY,
            PartialMerger.Request.class,
            List.of(Simulation.Result.class, Findings.class, FanOut.Partial.class),
            (request, invocation) -> PartialMerger.merge(request, Catalog::splittable, invocation),
            "{\"partials\": [{…}, {…}]}");

    public static final List<Operation<?, ?>> ALL =
            List.of(RECOMMEND, COMPARE, OPTIMIZE, POF, INSPECT, FIT, SIMULATE, NEXT, TRIAL, BOUNDS, STUDY, PLAN, MERGE);

    private Catalog() {}

    /** A request that works as it stands. That of merge holds real partial results, so it is made here. */
    public static String example(Operation<?, ?> operation) {
        if (!operation.equals(MERGE)) {
            return operation.example();
        }
        ObjectNode request = Json.object();
        for (String range : List.of("0,1", "1,2")) {
            ObjectNode part = Json.object()
                    .put("name", "tiers")
                    .put("tiers", 2)
                    .put("replications", 2)
                    .put("replicationRange", range);
            Record partial =
                    STUDY.call(part, Limits.forCommandLine(), Work.on(1)).result();
            request.withArray("partials").add(Json.tree(partial));
        }
        return Json.compact(request);
    }

    private static Operation<?, ?> splittable(FanOut.Splittable function) {
        return named(Words.label(function));
    }

    public static Operation<?, ?> named(String name) {
        List<String> names = ALL.stream().map(Operation::name).toList();
        if (!names.contains(name)) {
            throw InputException.bad(
                    "function", name, "is not a function", Binder.suggestion(name, "functions", names));
        }
        return ALL.get(names.indexOf(name));
    }
}
