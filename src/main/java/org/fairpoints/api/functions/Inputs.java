package org.fairpoints.api.functions;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.binding.OptionParser;
import org.fairpoints.api.functions.Requests.LogInput;
import org.fairpoints.api.functions.Requests.ScenarioInput;
import org.fairpoints.api.invocation.Invocation;
import org.fairpoints.api.scenarios.ScenarioFiles;
import org.fairpoints.api.scenarios.StatedScenario;
import org.fairpoints.decision.history.Part;
import org.fairpoints.input.columns.ReadOptions;
import org.fairpoints.input.table.Source;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.ScenarioRanges;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.StatedMoney;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;
import org.fairpoints.support.Uncertain;
import org.fairpoints.support.Warning;
import org.jspecify.annotations.Nullable;

/** From a request's files or sample to a scenario or a ledger. */
final class Inputs {
    private static final int MOST_FILES = 500;

    private Inputs() {}

    /** {@code margin} and the input's own values replace those of the scenario. */
    static ScenarioRanges scenario(ScenarioInput input, @Nullable Uncertain margin, Invocation invocation) {
        requireOne("scenario", input.scenario(), input.sample());
        JsonNode json =
                input.sample() != null ? Json.tree(input.sample().scenario()) : requireNonNull(input.scenario());
        ObjectNode overrides = Json.object(input.values());
        if (margin != null) {
            overrides.set("margin", Json.tree(margin));
        }
        Call call = invocation.call;
        StatedScenario written = OptionParser.isSource(json)
                ? ScenarioFiles.read(OptionParser.source("scenario", json).called("the scenario"), input.text(), call)
                : StatedScenario.of(json);
        ScenarioRanges stated = written.with(overrides).read(call);
        Scenario scenario = stated.central();
        invocation.read(DigestUtils.sha256(Json.compact(scenario) + (stated.isExact() ? "" : stated.figures())));
        if (!stated.isExact()) {
            String remedy = "Give fewer types or ranges, or use the command line.";
            call.limits().requireTime("the ranges", stated.seconds(), share -> remedy);
        } else if (margin == null) {
            // Only then would these settings, given back as options, repeat the result.
            noteValues(scenario.economics(), scenario.maxThreshold(), invocation);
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
                    input == null ? "is missing" : "is given together with a sample",
                    "Give either a " + name + " or a `sample`, such as " + (name.equals("log") ? "cafe." : "paper."));
        }
    }

    static void noteValues(Economics economics, int maxThreshold, Invocation invocation) {
        invocation.inForce("price", economics.price());
        invocation.inForce("unitCost", economics.unitCost());
        invocation.inForce("rewardValue", economics.rewardValue());
        invocation.inForce("maxThreshold", maxThreshold);
    }

    static Ledger ledger(LogInput input, Part.@Nullable By by, StatedMoney money, Invocation invocation) {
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
        ReadOptions read = input.readFor(by);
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
}
