package org.fairpoints.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.api.invocation.Answer;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.api.scenarios.ScenarioFiles;
import org.fairpoints.app.documents.Document;
import org.fairpoints.app.documents.Documents;
import org.fairpoints.app.documents.HtmlReport;
import org.fairpoints.app.documents.TextReport;
import org.fairpoints.input.table.Source;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.paper.study.StudyName;
import org.fairpoints.support.Call;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.fairpoints.support.Work;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** One function of the catalog as a command. Its flags come from the request record, so they cannot drift from JSON. */
record FunctionCommand(Operation<?> operation, ParseResult parsed, Terminal terminal) {
    /** Options that the command line takes as arguments instead. */
    private static final Set<String> POSITIONAL = Set.of("log", "scenario", "partials", "name", "study");

    static CommandSpec describe(Operation<?> operation, CommandSpec spec) {
        if (operation.equals(Catalog.STUDY)) {
            spec.addPositional(PositionalParamSpec.builder()
                    .index("0")
                    .arity("0..1")
                    .type(String.class)
                    .paramLabel("NAME")
                    .description(
                            Arrays.stream(StudyName.values()).map(Words::label).collect(Collectors.joining(", ")))
                    .build());
        } else if (!operation.equals(Catalog.PLAN)) {
            spec.addPositional(PositionalParamSpec.builder()
                    .arity("0..*")
                    .type(String[].class)
                    .paramLabel("FILE")
                    .description(files(operation) + " A - is standard input.")
                    .build());
        }
        spec.addOption(OptionSpec.builder("--json")
                .arity("0")
                .type(boolean.class)
                .description("Print the result as JSON.")
                .build());
        spec.addOption(OptionSpec.builder("--full")
                .arity("0")
                .type(boolean.class)
                .description("Print the whole report, and not just its first screen.")
                .build());
        spec.addOption(Commands.valued("--report", "FILE", "Also write a self-contained HTML report."));
        TillFileFlags.describe(operation, spec);
        operation.options().stream()
                .filter(option -> !POSITIONAL.contains(option.name()))
                .forEach(option -> spec.addOption(flag(option)));
        return spec.addOption(Commands.valued(
                "--threads", "N", "How many threads to use; the result is the same. Default: all cores."));
    }

    private static String files(Operation<?> operation) {
        String log = operation.takes("log")
                ? "A log of sales (CSV, .xlsx, JSON, zip or gzip; several files make one log)"
                : "";
        String scenario = operation.takes("scenario")
                ? (log.isEmpty() ? "A" : ", or a") + " scenario (JSON, a table, or a saved result of fit)"
                : "";
        return log.isEmpty() && scenario.isEmpty() ? "Partial results." : log + scenario + ".";
    }

    private static OptionSpec flag(Option option) {
        String description = option.help();
        if (option.kind() == Boolean.class) {
            return OptionSpec.builder(Option.flag(option.name()))
                    .negatable(option.name().equals("carryOver"))
                    .arity("0")
                    .type(boolean.class)
                    .description(description)
                    .build();
        }
        String label = switch (option.kind().getSimpleName()) {
            case "Integer", "Long" -> "N";
            case "Double", "Uncertain" -> "NUMBER";
            case "Range" -> "LOW,HIGH";
            case "Source" -> "FILE";
            case "JsonNode" -> "JSON";
            case "LocalDate" -> "DATE";
            case "Schedule" -> "DATE=N,...";
            default -> option.name().endsWith("Column") ? "COLUMN" : "NAME";
        };
        return Commands.valued(
                Option.flag(option.name()),
                label + (option.list() ? ",..." : ""),
                description,
                option.list() ? String[].class : String.class);
    }

    void run() {
        Limits limits = Limits.forCommandLine();
        ProgressBar bar = new ProgressBar(terminal);
        Work work = new Work(
                Commands.number(
                        parsed, "--threads", String.valueOf(Runtime.getRuntime().availableProcessors()), 1, 1024),
                () -> false,
                bar);
        OutputFiles outputs = new OutputFiles(parsed, inputFiles());
        Answer answer;
        try {
            answer = operation.call(request(limits, work), limits, work);
        } finally {
            bar.clear();
        }
        // A report that goes to a file or a pipe must carry its cautions; on a screen they stand just above it.
        List<Warning> inReport = answer.warnings().stream()
                .filter(warning -> warning.serious()
                        && !terminal.interactive()
                        && !parsed.hasMatchedOption("--json")
                        && Documents.exists(answer))
                .toList();
        answer.warnings().stream()
                .filter(warning -> !inReport.contains(warning))
                .forEach(warning -> terminal.say(warning.serious() ? "warning" : "note", warning.message()));
        TillFileFlags tillFiles = new TillFileFlags(outputs, !parsed.hasMatchedOption("--json"), terminal);
        Map<OutputFiles.Kind, String> contents = new EnumMap<>(OutputFiles.Kind.class);
        contents.putAll(tillFiles.contents(answer.result()));
        if (outputs.wants(OutputFiles.Kind.REPORT) && Documents.exists(answer)) {
            contents.put(OutputFiles.Kind.REPORT, HtmlReport.page(answer));
        } else if (outputs.wants(OutputFiles.Kind.REPORT)) {
            terminal.say("note", "No report was written: a plan or a partial result has none.");
        }
        outputs.write(contents);
        tillFiles.confirm(answer.result());
        if (parsed.hasMatchedOption("--json") || !Documents.exists(answer)) {
            terminal.out().print(Json.pretty(answer.json()) + "\n");
            return;
        }
        List<String> cautions = inReport.stream()
                .map(warning -> Terminal.withFlags(warning.message()))
                .toList();
        int linesAbove = terminal.interactive()
                ? answer.warnings().stream()
                        .mapToInt(warning ->
                                (int) TextReport.wrapped("warning: " + Terminal.withFlags(warning.message()), "  ")
                                        .lines()
                                        .count())
                        .sum()
                : 0;
        Document document = Documents.of(answer);
        terminal.out()
                .print((linesAbove > 0 ? "\n" : "")
                        + (parsed.hasMatchedOption("--full")
                                ? TextReport.full(document, cautions)
                                : TextReport.firstScreen(document, cautions, asks(answer), linesAbove + 1)));
    }

    /** The flags that would firm the advice up; empty if there are none. */
    private static String asks(Answer answer) {
        List<String> flags =
                Documents.questions(answer).stream().map(Option::flag).toList();
        return flags.isEmpty()
                ? ""
                : "To firm this up, give " + String.join(", ", flags)
                        + (flags.contains("--margin") ? " (as in --margin 65%)." : ".");
    }

    private List<String> inputFiles() {
        return Stream.concat(
                        arguments().stream(),
                        operation.options().stream()
                                .filter(option -> option.kind() == Source.class && !POSITIONAL.contains(option.name()))
                                .map(option -> parsed.matchedOptionValue(Option.flag(option.name()), "")))
                .toList();
    }

    private List<String> arguments() {
        return parsed.commandSpec().positionalParameters().stream()
                .flatMap(argument -> argument.stringValues().stream())
                .toList();
    }

    private ObjectNode request(Limits limits, Work work) {
        ObjectNode request = Json.object();
        for (Option option : operation.options()) {
            OptionSpec given =
                    POSITIONAL.contains(option.name()) ? null : parsed.matchedOption(Option.flag(option.name()));
            if (given != null && option.kind() == Source.class) {
                request.putPOJO(option.name(), UserFiles.open(given.getValue(), terminal));
            } else if (given != null) {
                request.put(
                        option.name(),
                        option.kind() == Boolean.class
                                ? String.valueOf(given.<Boolean>getValue())
                                : String.join(",", given.stringValues()));
            }
        }
        List<String> arguments = arguments();
        if (operation.equals(Catalog.STUDY)) {
            arguments.forEach(name -> request.put("name", name));
        } else if (operation.equals(Catalog.MERGE)) {
            request.putArray("partials")
                    .addAll(arguments.stream()
                            .map(path -> ScenarioFiles.json(
                                    UserFiles.open(path, terminal).called(Words.shortened(path)),
                                    TextOptions.DETECTED,
                                    new Call(limits, work)))
                            .toList());
        } else {
            if (arguments.size() > 1) {
                terminal.say(
                        "note",
                        IntStream.range(0, arguments.size())
                                        .mapToObj(index -> "log " + (index + 1) + " is " + arguments.get(index))
                                        .collect(Collectors.joining(", "))
                                + ".");
            }
            operation.attach(
                    arguments.stream()
                            .map(path -> UserFiles.open(path, terminal))
                            .toList(),
                    request,
                    limits,
                    work);
        }
        return request;
    }
}
