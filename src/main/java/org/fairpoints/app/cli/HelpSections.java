package org.fairpoints.app.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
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
    private static final List<String> MAIN =
            List.of("designs", "margin", "rewardValue", "threshold", "price", "currency", "allowRaise");

    /** An option stands in the first section that has it. */
    private static final List<Section> SECTIONS = List.of(
            new Section("Money", MoneyOptions.class),
            new Section("The program and its rules", ProgramOptions.class),
            new Section("Reading the file", ReadOptions.class, RowOptions.class, TextOptions.class),
            new Section("A trial", TrialOptions.class),
            new Section("The fit", Requests.FitOptions.class),
            new Section("The horizon, and the paper's policies", Requests.SimulationOptions.class));

    private record Section(String heading, List<String> options) {
        Section(String heading, Class<?>... groups) {
            this(
                    heading,
                    Arrays.stream(groups)
                            .flatMap(group -> Option.of(group).stream())
                            .map(Option::name)
                            .toList());
        }
    }

    private HelpSections() {}

    static String render(Help help) {
        List<OptionSpec> left = new ArrayList<>(help.commandSpec().options());
        // Only the commands that read a log have many.
        if (help.commandSpec().findOption("--margin") == null) {
            return help.optionList();
        }
        List<String> sections = new ArrayList<>();
        for (Section section : Stream.concat(Stream.of(new Section("What matters most", MAIN)), SECTIONS.stream())
                .toList()) {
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
