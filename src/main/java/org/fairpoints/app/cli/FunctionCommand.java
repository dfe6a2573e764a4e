package org.fairpoints.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.api.invocation.Answer;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.api.scenarios.ScenarioFiles;
import org.fairpoints.app.documents.HtmlReport;
import org.fairpoints.app.documents.TextReport;
import org.fairpoints.input.table.Source;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.paper.study.StudyName;
import org.fairpoints.report.Advised;
import org.fairpoints.report.Reports;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.fairpoints.support.Work;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParseResult;

/** One function of the catalog as a command. Its flags come from the request record, so they cannot drift from JSON. */
record FunctionCommand(Operation<?, ?> operation, ParseResult parsed, Terminal terminal) {
    /** Options that the command line takes as arguments instead. */
    private static final Set<String> POSITIONAL = Set.of("log", "scenario", "partials", "name");

    static CommandSpec describe(Operation<?, ?> operation, CommandSpec spec) {
        if (operation.equals(Catalog.STUDY)) {
            spec.addPositional(Commands.name(StudyName.values()).arity("0..1").build());
        } else if (!operation.equals(Catalog.PLAN)) {
            spec.addPositional(PositionalParamSpec.builder()
                    .arity("0..*")
                    .type(String[].class)
                    .paramLabel("FILE")
                    .description(files(operation) + " A - is standard input.")
                    .build());
        }
        spec.addOption(Commands.toggle("--json", "Print the result as JSON.").build());
        spec.addOption(Commands.toggle("--full", "Print the whole report, and not just its first screen.")
                .build());
        spec.addOption(Commands.valued("--report", "FILE", "Also write a self-contained HTML report."));
        spec.addOption(Commands.valued("--summary", "FILE", "Also write an HTML summary of one printed page."));
        spec.addOption(Commands.valued(
                "--tables", "FOLDER", "Also write each table of the report there, as a CSV file of plain numbers."));
        TillFileFlags.describe(operation, spec);
        spec.usageMessage().sectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, HelpSections::render);
        operation.options().stream()
                .filter(option -> !POSITIONAL.contains(option.name()))
                .forEach(option -> spec.addOption(flag(option)));
        return spec.addOption(Commands.valued(
                "--threads", "N", "How many threads to use; the result is the same. Default: all cores."));
    }

    private static String files(Operation<?, ?> operation) {
        String log = operation.takes("log")
                ? "A log of sales (CSV, .xlsx, JSON, zip or gzip; several make one log, and are called log 1, log 2 and so on)"
                : "";
        String scenario = operation.takes("scenario")
                ? (log.isEmpty() ? "A" : ", or a") + " scenario (JSON, a table, or a saved result of fit)"
                : "";
        return log.isEmpty() && scenario.isEmpty() ? "Partial results." : log + scenario + ".";
    }

    private static OptionSpec flag(Option option) {
        String description = option.help();
        if (option.kind() == Boolean.class) {
            return Commands.toggle(Option.flag(option.name()), description)
                    .negatable(option.name().equals("carryOver"))
                    .build();
        }
        String label = switch (option.kind().getSimpleName()) {
            case "Integer", "Long" -> "N";
            case "Double", "Uncertain" -> "NUMBER";
            case "Range" -> "LOW,HIGH";
            case "Source" -> "FILE";
            case "JsonNode" -> "JSON";
            case "Design" -> "N[:VALUE]";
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
        String cores = String.valueOf(Runtime.getRuntime().availableProcessors());
        Work work = new Work(Commands.number(parsed, "--threads", cores, 1, 1024), () -> false, bar);
        OutputFiles outputs = new OutputFiles(parsed, inputFiles());
        Answer<?> answer;
        try {
            answer = operation.call(request(limits, work), limits, work);
        } catch (InputException e) {
            throw withFileNames(e);
        } finally {
            bar.clear();
        }
        Record result = answer.result();
        boolean asJson = parsed.hasMatchedOption("--json") || !Reports.exists(result);
        TillFileFlags tillFiles = new TillFileFlags(outputs, !asJson);
        outputs.write(Stream.concat(tillFiles.contents(result), reportFiles(answer, outputs))
                .toList());
        int linesAbove = tillFiles.notes(result).stream()
                .mapToInt(note -> terminal.say("note", note))
                .sum();
        // A report carries its own cautions, wherever it is sent. Advice keeps its notes for --full.
        List<Warning> inReport = new ArrayList<>();
        for (Warning warning : answer.warnings()) {
            if (!asJson && (warning.serious() || result instanceof Advised)) {
                inReport.add(warning);
            } else {
                terminal.say(warning.serious() ? "warning" : "note", warning.message());
            }
        }
        if (asJson) {
            terminal.out().print(Json.pretty(answer.json()) + "\n");
        } else if (result instanceof Advised && !parsed.hasMatchedOption("--full")) {
            terminal.out().print(TextReport.firstScreen(result, inReport, linesAbove));
        } else {
            terminal.out().print(TextReport.full(result, inReport));
        }
    }

    private Stream<OutputFiles.Output> reportFiles(Answer<?> answer, OutputFiles outputs) {
        if (Stream.of(OutputFiles.Kind.REPORT, OutputFiles.Kind.SUMMARY, OutputFiles.Kind.TABLES)
                .noneMatch(outputs::wants)) {
            return Stream.empty();
        }
        if (!Reports.exists(answer.result())) {
            terminal.say("note", "No report was written: this result is JSON alone.");
            return Stream.empty();
        }
        HtmlReport report = new HtmlReport(answer);
        return Stream.of(
                        outputs.of(OutputFiles.Kind.REPORT, report::page),
                        outputs.of(OutputFiles.Kind.SUMMARY, report::summary),
                        outputs.ofTables(report.tables))
                .flatMap(files -> files);
    }

    /** Results call several files log 1, log 2 and so on, since a request over HTTP has no file names. */
    private InputException withFileNames(InputException refusal) {
        List<String> files = arguments();
        return IntStream.range(0, files.size())
                .filter(index -> Pattern.compile("\\blog " + (index + 1) + "\\b")
                        .matcher(refusal.text())
                        .find())
                .mapToObj(index -> "Log " + (index + 1) + " is " + files.get(index) + ".")
                .reduce((some, more) -> some + " " + more)
                .map(refusal::withHint)
                .orElse(refusal);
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
            OptionSpec given = parsed.matchedOption(Option.flag(option.name()));
            if (given == null) {
                continue;
            }
            if (option.kind() == Source.class) {
                request.putPOJO(option.name(), open(given.getValue()));
            } else if (option.kind() == Boolean.class) {
                request.put(option.name(), String.valueOf(given.<Boolean>getValue()));
            } else {
                request.put(option.name(), String.join(",", given.stringValues()));
            }
        }
        if (parsed.hasMatchedOption(OutputFiles.Kind.CUSTOMERS.flag)) {
            request.put("listCustomers", true);
        }
        List<String> arguments = arguments();
        if (operation.equals(Catalog.STUDY)) {
            arguments.forEach(name -> request.put("name", name));
        } else if (operation.equals(Catalog.MERGE)) {
            ArrayNode partials = request.putArray("partials");
            for (String path : arguments) {
                Source file = open(path).called(Words.shortened(path));
                partials.add(ScenarioFiles.json(file, TextOptions.DETECTED, new Call(limits, work)));
            }
        } else {
            operation.attach(arguments.stream().map(this::open).toList(), request, limits, work);
        }
        return request;
    }

    private Source open(String name) {
        return UserFiles.open(name, terminal);
    }
}
