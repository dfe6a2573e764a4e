package org.fairpoints.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.decision.advice.Reason;
import org.fairpoints.decision.trials.TillFile;
import org.fairpoints.program.rules.Till;
import org.fairpoints.report.Advised;
import org.fairpoints.report.Recommendation;
import org.fairpoints.report.TrialOffers;
import org.fairpoints.support.Words;
import picocli.CommandLine.Model.CommandSpec;

/** The flags that save a result's files for the till. With {@code suggests}, a file that was not asked for gets a note. */
record TillFileFlags(OutputFiles outputs, boolean suggests) {
    private static OutputFiles.Kind output(TillFile.Kind file) {
        return OutputFiles.Kind.valueOf(file.name());
    }

    static void describe(Operation<?, ?> operation, CommandSpec spec) {
        if (operation.equals(Catalog.TRIAL)) {
            describe(TillFile.Kind.OFFERS, "Give that file as --offers to read the trial out.", spec);
            describe(TillFile.Kind.MEMBERS, "A till imports it as a group.", spec);
        }
        if (operation.takes("raiseTo")) {
            describe(TillFile.Kind.BONUSES, "With it, a raise takes nobody further from their reward.", spec);
        }
        if (operation.takes("listCustomers")) {
            describe(TillFile.Kind.CUSTOMERS, "The visits are those of the next 90 days.", spec);
        }
    }

    private static void describe(TillFile.Kind file, String use, CommandSpec spec) {
        spec.addOption(Commands.valued(output(file).flag, "FILE", "Write " + file.content + " as CSV. " + use));
    }

    /** Those that were asked for, and that the result has. */
    Stream<OutputFiles.Output> contents(Record result) {
        return files(result).stream().flatMap(file -> outputs.of(output(file.name()), file::csv));
    }

    private static List<TillFile> files(Record result) {
        return result instanceof Advised advised ? advised.advice().files() : List.of();
    }

    /** What was saved, and why anything was not. */
    List<String> notes(Record result) {
        if (result instanceof TrialOffers trial && trial.advice().trial() == null) {
            return List.of("No offers were drawn, since " + whyNoTrial(trial.advice()));
        }
        List<String> notes = new ArrayList<>();
        for (TillFile.Kind kind : TillFile.Kind.values()) {
            String flag = output(kind).flag;
            Optional<TillFile> file =
                    files(result).stream().filter(each -> each.name() == kind).findFirst();
            boolean isAsked = outputs.wants(output(kind));
            if (isAsked && file.isEmpty()) {
                notes.add(flag + " wrote nothing, since "
                        + (kind == TillFile.Kind.BONUSES
                                ? "no raise is advised. For one of your own, give `raiseTo`."
                                : "this trial draws no customers."));
            } else if (isAsked && kind != TillFile.Kind.OFFERS) {
                notes.add(flag + " saved " + kind.content + ": "
                        + file.orElseThrow().describeCustomers() + ".");
            } else if (!isAsked
                    && suggests
                    && file.isPresent()
                    && (kind != TillFile.Kind.MEMBERS || usesGroup(result))) {
                notes.add("Add " + flag + " " + Words.label(kind) + ".csv to save " + kind.content + ".");
            }
        }
        return notes;
    }

    private static String whyNoTrial(Recommendation advice) {
        if (advice.reason() == Reason.DATA_IN_DOUBT) {
            return "the data is in doubt. Settle the warnings first.";
        }
        return advice.needs().isEmpty()
                ? "no trial is advised. To run one all the same, give `trialThreshold`."
                : "the plan depends on `" + String.join("` and `", advice.needs()) + "`.";
    }

    private static boolean usesGroup(Record result) {
        return result instanceof TrialOffers drawn
                && drawn.advice().trial() != null
                && drawn.advice().trial().till() == Till.MULTIPLIER;
    }
}
