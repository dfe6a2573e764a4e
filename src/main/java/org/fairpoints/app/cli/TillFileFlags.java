package org.fairpoints.app.cli;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.app.documents.TillFile;
import org.fairpoints.decision.advice.Reason;
import org.fairpoints.decision.trials.Member;
import org.fairpoints.program.rules.Till;
import org.fairpoints.report.results.TrialOffers;
import org.fairpoints.support.Words;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** The flags that save a result's files for the till. */
record TillFileFlags(ParseResult parsed, Terminal terminal) {
    static String flag(TillFile file) {
        return "--write-" + Words.label(file);
    }

    static void describe(Operation<?> operation, CommandSpec spec) {
        List<TillFile> files = operation.equals(Catalog.TRIAL)
                ? List.of(TillFile.OFFERS, TillFile.MEMBERS)
                : operation.takes("raiseTo") ? List.of(TillFile.BONUSES) : List.of();
        files.forEach(file -> spec.addOption(Commands.valued(
                flag(file),
                "FILE",
                "Write " + file.content + " as CSV. "
                        + switch (file) {
                            case OFFERS -> "Give that file as --offers to read the trial out.";
                            case MEMBERS -> "A till imports it as a group.";
                            case BONUSES -> "With it, a raise takes nobody further from their reward.";
                        })));
    }

    /** If any would replace the offers of another trial, none is written. */
    void write(Record result) {
        if (result instanceof TrialOffers trial && trial.trial() == null) {
            terminal.say(
                    "note",
                    "No offers were drawn, since "
                            + (trial.reason() == Reason.DATA_IN_DOUBT
                                    ? "the data is in doubt. Settle the warnings first."
                                    : "no trial is advised. To run one all the same, give `trialThreshold`."));
            return;
        }
        Map<TillFile, String> wanted = new EnumMap<>(TillFile.class);
        for (TillFile file : TillFile.values()) {
            boolean isAsked = parsed.hasMatchedOption(flag(file));
            Optional<String> csv = isAsked || !parsed.hasMatchedOption("--json") ? file.csv(result) : Optional.empty();
            if (isAsked && csv.isPresent()) {
                UserFiles.requireNoOtherOffers(flag(file), path(file), csv.get());
                wanted.put(file, csv.get());
            } else if (isAsked) {
                terminal.say(
                        "note",
                        flag(file) + " wrote nothing, since "
                                + (file == TillFile.BONUSES
                                        ? "no raise is advised. For one of your own, give `raiseTo`."
                                        : "this trial draws no customers."));
            } else if (csv.isPresent() && (file != TillFile.MEMBERS || usesGroup(result))) {
                terminal.say(
                        "note", "Add " + flag(file) + " " + Words.label(file) + ".csv to save " + file.content + ".");
            }
        }
        wanted.forEach((file, csv) -> {
            UserFiles.write(flag(file), path(file), csv);
            file.members(result)
                    .ifPresent(members -> terminal.say(
                            "note", flag(file) + " saved " + file.content + ": " + Member.describe(members) + "."));
        });
    }

    private static boolean usesGroup(Record result) {
        return result instanceof TrialOffers drawn
                && drawn.trial() != null
                && drawn.trial().till() == Till.MULTIPLIER;
    }

    private String path(TillFile file) {
        return parsed.matchedOptionValue(flag(file), "");
    }
}
