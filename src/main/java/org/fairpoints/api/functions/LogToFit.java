package org.fairpoints.api.functions;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.functions.Requests.FitOptions;
import org.fairpoints.api.functions.Requests.LogInput;
import org.fairpoints.api.invocation.Invocation;
import org.fairpoints.api.scenarios.ValueOptions;
import org.fairpoints.decision.history.Part;
import org.fairpoints.decision.trials.TillRoute;
import org.fairpoints.decision.trials.TrialOptions;
import org.fairpoints.inference.estimation.AssumedPull;
import org.fairpoints.inference.estimation.FitSettings;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.input.visits.Segments;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scheme;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.report.LogWarnings;
import org.fairpoints.support.Call;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Memo;
import org.fairpoints.support.Money;
import org.fairpoints.support.Range;
import org.fairpoints.support.Require;
import org.fairpoints.support.Uncertain;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * A log that has been read, with the options for its fit.
 *
 * @param segments those that get a fit of their own
 * @param memo keeps the maxima of the likelihood for this ledger
 */
record LogToFit(Ledger ledger, Segments segments, FitOptions options, AssumedPull assumption, Memo memo) {
    /** Faulty options are refused first, since a large log takes long to read. */
    static LogToFit read(LogInput input, Part.@Nullable By by, FitOptions options, Invocation invocation) {
        if (options.baseline() != null) {
            Require.between("baseline", options.baseline(), 1e-6, 0.999);
        }
        AssumedPull assumption =
                options.assumedLift() == null ? AssumedPull.PUBLISHED : new AssumedPull(options.assumedLift());
        ValueOptions values = options.money().values();
        if (values.maxThreshold() != null && values.maxThreshold() < 1) {
            // This throws, with the range that is allowed.
            values.maxThresholdFor(Scheme.PLAIN, 0, invocation.call.limits());
        }
        Ledger ledger = Inputs.ledger(input, by, options.money().stated(), invocation);
        // Segments that were read only for a breakdown must not change the advice.
        Segments segments = input.hasSegments() ? ledger.segments() : Segments.NONE;
        String key = memoKey(input.readFor(by).segmentColumn(), values.price(), invocation);
        return new LogToFit(
                ledger, segments, options, assumption, invocation.call.memo().of(key));
    }

    /** All that a ledger's visits and balances depend on: the files, and the options for reading them. */
    private static String memoKey(@Nullable String segmentColumn, @Nullable Double price, Invocation invocation) {
        List<JsonNode> given = Option.of(LogInput.class).stream()
                .filter(option -> !option.isInput())
                .map(option -> invocation.request.path(option.name()))
                .toList();
        return Arrays.asList(invocation.provenance().inputDigest(), given, segmentColumn, price)
                .toString();
    }

    /** Besides the round thresholds, it values those of the log, those of the trial and {@code compared}. */
    FittedShop estimate(TrialOptions trial, @Nullable Integer compared, Invocation invocation) {
        Call call = invocation.call;
        TillRoute route = new TillRoute(trial, ledger);
        route.requireFeasible();
        int current = ledger.program().current().threshold();
        int highestUsed = Math.max(current, ledger.timeline().highestThreshold());
        int maxThreshold = options.money().values().maxThresholdFor(ledger.scheme(), highestUsed, call.limits());
        Require.considered("threshold", current, maxThreshold);
        ledger.timeline()
                .trial()
                .map(latest ->
                        Math.max(latest.program().threshold(), latest.usual().threshold()))
                .ifPresent(tried -> Require.considered("threshold", tried, maxThreshold));
        MoneyRanges money = options.money().ranges(ledger, call);
        List<Integer> thresholds = Stream.of(
                        ledger.timeline().cards().stream().map(Program::threshold),
                        Stream.of(current, trial.trialThreshold(), compared).filter(Objects::nonNull),
                        route.faster().stream().map(terms -> terms.standsFor().threshold()))
                .flatMap(some -> some)
                .filter(threshold -> threshold > 0 && threshold <= maxThreshold)
                .toList();
        Inputs.noteValues(money.central(), maxThreshold, invocation);
        // A figure that is not known is recorded as its range, in place of its middle.
        for (MoneyRanges.Input figure : money.open()) {
            Range range = money.of(figure);
            invocation.notInForce(figure == MoneyRanges.Input.MARGIN ? "unitCost" : figure.option());
            invocation.inForce(figure.option(), new Uncertain(range.low(), range.high()));
        }
        FitSettings settings = new FitSettings(
                segments,
                money,
                Money.currencyOf(options.money().currency(), ledger.data().currency()),
                maxThreshold,
                thresholds,
                options.baseline(),
                assumption,
                options.reading(),
                invocation.seeds.branch(0),
                memo);
        Limits limits = call.limits();
        limits.requireTime(
                "the fit",
                settings.seconds(ledger),
                share -> "About " + Words.percent(share)
                        + " of that would fit. Use fewer segments, a lower `maxThreshold` or a shorter date range, or the command line.");
        FittedShop shop = settings.estimate(ledger, call);
        LogWarnings.ofFit(shop, options.baseline(), call);
        return shop;
    }
}
