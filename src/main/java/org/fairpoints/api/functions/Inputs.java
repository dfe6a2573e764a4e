package org.fairpoints.api.functions;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.binding.OptionParser;
import org.fairpoints.api.functions.Requests.FitOptions;
import org.fairpoints.api.functions.Requests.LogInput;
import org.fairpoints.api.functions.Requests.ScenarioInput;
import org.fairpoints.api.invocation.Invocation;
import org.fairpoints.api.scenarios.ScenarioFiles;
import org.fairpoints.api.scenarios.StatedScenario;
import org.fairpoints.decision.history.Part;
import org.fairpoints.decision.trials.TillRoute;
import org.fairpoints.decision.trials.TrialOptions;
import org.fairpoints.inference.estimation.AssumedPull;
import org.fairpoints.inference.estimation.FitSettings;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.input.columns.ReadOptions;
import org.fairpoints.input.table.Source;
import org.fairpoints.input.visits.Segments;
import org.fairpoints.model.Economics;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.ScenarioRanges;
import org.fairpoints.model.Scheme;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.StatedMoney;
import org.fairpoints.report.LogWarnings;
import org.fairpoints.support.Call;
import org.fairpoints.support.Digests;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Money;
import org.fairpoints.support.Require;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Uncertain;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** From a request's files or sample to a scenario, a ledger or an estimate. */
final class Inputs {
    private static final int MOST_FILES = 500;

    private Inputs() {}

    /** {@code margin} and the input's own values replace those of the scenario. */
    static ScenarioRanges scenario(ScenarioInput input, @Nullable Uncertain margin, Invocation invocation) {
        requireOne("scenario", input.scenario(), input.sample());
        JsonNode json =
                input.sample() != null ? Json.tree(input.sample().scenario()) : requireNonNull(input.scenario());
        ObjectNode overrides = ((ObjectNode) Json.tree(input.values())).putPOJO("margin", margin);
        ScenarioRanges stated = (OptionParser.isSource(json)
                        ? ScenarioFiles.read(
                                OptionParser.source("scenario", json).called("the scenario"),
                                input.text(),
                                invocation.call)
                        : StatedScenario.of(json))
                .with((ObjectNode) Json.tree(overrides))
                .read(invocation.call);
        Scenario scenario = stated.central();
        invocation.read(Digests.of(Json.compact(scenario)
                + (stated.isExact() ? "" : stated.figures().toString())));
        // Given back as options, the settings must repeat the result.
        if (margin == null && stated.isExact()) {
            noteValues(scenario.economics(), scenario.maxThreshold(), invocation);
        }
        if (!stated.isExact()) {
            invocation
                    .call
                    .limits()
                    .requireTime(
                            "the ranges",
                            stated.seconds(),
                            share -> "Give fewer types or ranges, or use the command line.");
        }
        return stated;
    }

    /** For a function that takes each figure as one number. */
    static Scenario centralScenario(ScenarioInput input, Invocation invocation) {
        ScenarioRanges stated = scenario(input, null, invocation);
        if (!stated.isExact()) {
            invocation.call.warn(
                    Warning.Code.DATA_LEFT_OUT,
                    "The scenario has ranges, and " + invocation.function
                            + " takes each at its middle. The function recommend allows for them.");
        }
        return stated.central();
    }

    private static void requireOne(String name, @Nullable Object input, @Nullable Sample sample) {
        if ((input == null) == (sample == null)) {
            throw InputException.bad(
                    name,
                    null,
                    input == null ? "is missing" : "is given together with a sample",
                    "Give either a " + name + " or a `sample`, such as " + (name.equals("log") ? "cafe." : "paper."));
        }
    }

    private static void noteValues(Economics economics, int maxThreshold, Invocation invocation) {
        invocation.inForce("price", economics.price());
        invocation.inForce("unitCost", economics.unitCost());
        invocation.inForce("rewardValue", economics.rewardValue());
        invocation.inForce("maxThreshold", maxThreshold);
    }

    static Ledger ledger(LogInput input, StatedMoney money, Invocation invocation) {
        requireOne("log", input.log(), input.sample());
        Sample sample = input.sample();
        if (sample != null && !sample.isLog()) {
            throw InputException.bad(
                    "sample",
                    sample,
                    "is a scenario, and " + invocation.function + " needs a log",
                    "Choose cafe, cafe-trial, cafe-double or bakery.");
        }
        List<Source> given =
                sample != null ? List.of(Source.of(sample.text()).called("the log")) : requireNonNull(input.log());
        Require.between("log (how many files)", given.size(), 1, MOST_FILES);
        List<Source> sources = given.size() == 1 ? given : held(given, invocation.call);
        ReadOptions read = sample != null && sample.hasSegments()
                ? input.read().withDefaultSegmentColumn("segment")
                : input.read();
        Source offers =
                input.offers() == null && sample != null ? sample.offers().orElse(null) : input.offers();
        Ledger ledger = new LogReader(read, input.rows(), input.text(), input.program(), money)
                .read(sources, offers, invocation.call);
        Stream.concat(sources.stream(), Stream.of(read.segments(), offers).filter(Objects::nonNull))
                .forEach(source -> invocation.read(source.takeDigest()));
        invocation.inForce("period", ledger.data().period());
        Optional.ofNullable(ledger.program().threshold())
                .ifPresent(threshold -> invocation.inForce("threshold", threshold));
        Optional.ofNullable(ledger.program().rewards()).ifPresent(rewards -> invocation.inForce("rewards", rewards));
        return ledger;
    }

    /** Several files are compared before they are read, so small ones in object storage are fetched once and held. */
    private static List<Source> held(List<Source> files, Call call) {
        List<Source> held = new ArrayList<>();
        long fetched = 0;
        for (Source file : files) {
            Source own = file.heldIfSmall(call.work());
            fetched += file.bytes().isPresent()
                    ? 0
                    : own.bytes().map(bytes -> bytes.length).orElse(0);
            call.requireLogMemory(file.name(), fetched);
            held.add(own);
        }
        return held;
    }

    /** The cards of a trial and {@code compared} are valued too, round or not. */
    static FittedShop estimate(
            LogInput input,
            FitOptions options,
            Function<Ledger, TrialOptions> trialOf,
            @Nullable Integer compared,
            Part.@Nullable By by,
            Invocation invocation) {
        Call call = invocation.call;
        if (options.baseline() != null) {
            Require.between("baseline", options.baseline(), 1e-6, 0.999);
        }
        AssumedPull assumption =
                options.assumedLift() == null ? AssumedPull.PUBLISHED : new AssumedPull(options.assumedLift());
        if (options.money().values().maxThreshold() != null
                && options.money().values().maxThreshold() < 1) {
            options.money().values().maxThresholdFor(Scheme.PLAIN, 0, call.limits());
        }
        Ledger ledger = ledger(input.brokenDown(by), options.money().stated(), invocation);
        TrialOptions trial = trialOf.apply(ledger);
        TillRoute route = new TillRoute(trial, ledger);
        route.requireFeasible();
        int current = ledger.program().current().threshold();
        int maxThreshold = options.money()
                .values()
                .maxThresholdFor(
                        ledger.scheme(), Math.max(current, ledger.timeline().highestThreshold()), call.limits());
        requireConsidered(current, maxThreshold);
        ledger.timeline()
                .trial()
                .ifPresent(latest -> requireConsidered(
                        Math.max(latest.program().threshold(), latest.usual().threshold()), maxThreshold));
        MoneyRanges money = options.money().ranges(ledger, call);
        List<Integer> thresholds = Stream.of(
                        ledger.timeline().cards().stream().map(Program::threshold),
                        Stream.of(current, trial.trialThreshold(), compared).filter(Objects::nonNull),
                        route.faster().stream().map(terms -> terms.standsFor().threshold()))
                .flatMap(some -> some)
                .filter(threshold -> threshold > 0 && threshold <= maxThreshold)
                .toList();
        noteValues(money.central(), maxThreshold, invocation);
        // Given back as options, the settings must repeat the result.
        for (MoneyRanges.Input figure : money.open()) {
            invocation.notInForce(figure == MoneyRanges.Input.MARGIN ? "unitCost" : figure.option());
            invocation.inForce(
                    figure.option(),
                    new Uncertain(money.of(figure).low(), money.of(figure).high()));
        }
        // Segments that were read only for a breakdown must not change the advice.
        Segments fitted = input.hasSegments() ? ledger.segments() : Segments.NONE;
        FitSettings settings = new FitSettings(
                fitted,
                money,
                Money.currencyOf(options.money().currency(), ledger.data().currency()),
                maxThreshold,
                thresholds,
                options.baseline(),
                assumption,
                options.reading(),
                invocation.seeds().branch(0),
                call.memo()
                        .of(ledgerInputs(input.brokenDown(by), options.money().stated(), invocation)));
        call.limits()
                .requireTime(
                        "the fit",
                        settings.seconds(ledger),
                        share -> "About " + Words.percent(share)
                                + " of that would fit. Use fewer segments, a lower `maxThreshold` or a shorter date range, or the command line.");
        FittedShop shop = settings.estimate(ledger, call);
        LogWarnings.ofFit(shop, options.baseline(), call);
        return shop;
    }

    /** All that a ledger's visits and balances follow from, once its files have been read. */
    private static String ledgerInputs(LogInput input, StatedMoney money, Invocation invocation) {
        Map<String, JsonNode> given = new TreeMap<>();
        Option.of(LogInput.class).stream()
                .filter(option -> !option.isInput())
                .forEach(option -> given.put(option.name(), invocation.request.path(option.name())));
        return List.of(
                        invocation.provenance().inputDigest(),
                        given,
                        String.valueOf(input.read().segmentColumn()),
                        String.valueOf(money.price()))
                .toString();
    }

    /** The branch of a request's seed that draws a trial's halves. */
    static Seeds lotSeeds(Seeds request) {
        return request.branch(2);
    }

    /** The paper's learners and bounds know nothing of leaving. */
    static Scenario paperScenario(ScenarioInput input, Invocation invocation) {
        Scenario scenario = centralScenario(input, invocation);
        if (scenario.hasLifecycles()) {
            invocation.call.warn(
                    Warning.Code.PAPER_MODEL,
                    "The scenario describes how customers leave, pause or spend, but " + invocation.function
                            + " follows the paper, in which they never do. Its best threshold may differ from that of optimize.");
        }
        if (scenario.rules() != null) {
            invocation.call.warn(
                    Warning.Code.DATA_LEFT_OUT,
                    "The scenario has rules of its own, but " + invocation.function
                            + " follows the paper: each typical visit is one stamp, and the reward is a visit of its own. Thresholds here count such visits.");
        }
        return scenario.asPaper();
    }

    static void requireConsidered(int threshold, int maxThreshold) {
        if (threshold > maxThreshold) {
            throw InputException.bad(
                    "threshold",
                    threshold,
                    "is above the highest threshold considered, " + maxThreshold,
                    "Set `maxThreshold` to at least " + threshold + ".");
        }
    }
}
