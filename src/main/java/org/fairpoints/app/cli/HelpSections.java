package org.fairpoints.app.cli;

import java.util.ArrayList;
import java.util.List;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.functions.MoneyOptions;
import org.fairpoints.api.functions.Requests;
import org.fairpoints.decision.trials.TrialOptions;
import org.fairpoints.input.columns.ReadOptions;
import org.fairpoints.input.rows.RowOptions;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.program.rules.ProgramOptions;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;

/** A command's options in sections, with the few that most users need first. */
final class HelpSections {
    /** An option stands in the first section that has it. */
    private static final List<Section> SECTIONS = List.of(
            new Section(
                    "What matters most",
                    List.of("designs", "margin", "rewardValue", "threshold", "price", "currency", "allowRaise")),
            new Section("Money", Option.namesOf(MoneyOptions.class)),
            new Section("The program and its rules", Option.namesOf(ProgramOptions.class)),
            new Section("Reading the file", Option.namesOf(ReadOptions.class, RowOptions.class, TextOptions.class)),
            new Section("A trial", Option.namesOf(TrialOptions.class)),
            new Section("The fit", Option.namesOf(Requests.FitOptions.class)),
            new Section("The horizon, and the paper's policies", Option.namesOf(Requests.SimulationOptions.class)));

    private record Section(String heading, List<String> options) {}

    private HelpSections() {}

    static String render(Help help) {
        // Only the commands that read a log have so many options that they need sections.
        if (help.commandSpec().findOption("--margin") == null) {
            return help.optionList();
        }
        List<OptionSpec> left = new ArrayList<>(help.commandSpec().options());
        List<String> sections = new ArrayList<>();
        for (Section section : SECTIONS) {
            List<OptionSpec> options = section.options.stream()
                    .map(name -> help.commandSpec().findOption(Option.flag(name)))
                    .filter(left::remove)
                    .toList();
            sections.add(section(help, section.heading, options));
        }
        sections.add(1, section(help, "Output, and other requests", left));
        return String.join("", sections);
    }

    private static String section(Help help, String heading, List<OptionSpec> options) {
        return options.isEmpty() ? "" : "\n" + heading + ":\n" + help.optionListExcludingGroups(options);
    }
}
