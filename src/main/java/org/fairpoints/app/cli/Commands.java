package org.fairpoints.app.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Set;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.api.functions.Sample;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.api.invocation.Problem;
import org.fairpoints.app.server.Server;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;
import org.fairpoints.support.Resources;
import org.fairpoints.support.Words;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Parses a command line, runs it, and turns its outcome into an exit status. */
public final class Commands {
    static final int BAD_INPUT = 2;
    static final int OUR_FAULT = 1;

    private Commands() {}

    public static int run(String[] arguments, Terminal terminal) {
        CommandLine line = new CommandLine(root(arguments))
                .setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(30);
        try {
            int status = dispatch(line, line.parseArgs(arguments), terminal);
            if (terminal.out().checkError()) {
                throw InputException.bad(
                        "the output",
                        "could not be written whole",
                        "Check that the disk has room, and run the command again.");
            }
            return status;
        } catch (ParameterException e) {
            String command = e.getCommandLine().getCommandSpec().qualifiedName();
            terminal.say("error", e.getMessage() + "." + suggestion(e) + " See " + command + " --help.");
            return BAD_INPUT;
        } catch (InputException e) {
            terminal.say("error", withPlaceAsTyped(e, arguments));
            return BAD_INPUT;
        } catch (OutOfMemoryError e) {
            terminal.say(
                    "error",
                    "The input needs more memory than this run has. Give it more, as with JAVA_OPTS=-Xmx4g, or use a shorter date range.");
            return BAD_INPUT;
        } catch (RuntimeException e) {
            terminal.err()
                    .println("error: fairpoints failed, through no fault of yours. Please report this:\n"
                            + Problem.trace(e));
            return OUR_FAULT;
        } finally {
            terminal.out().flush();
        }
    }

    /** A refusal places an option by its JSON name. Somebody who typed a flag should be shown that flag. */
    private static String withPlaceAsTyped(InputException refusal, String[] arguments) {
        String place = refusal.place();
        String flag = Option.flag(place);
        return Arrays.stream(arguments).anyMatch(typed -> typed.equals(flag) || typed.startsWith(flag + "="))
                ? "`" + place + "`" + refusal.text().substring(place.length())
                : refusal.text();
    }

    private static String suggestion(ParameterException failure) {
        if (!(failure instanceof CommandLine.UnmatchedArgumentException unmatched)
                || unmatched.getUnmatched().isEmpty()) {
            return "";
        }
        CommandSpec spec = failure.getCommandLine().getCommandSpec();
        Set<String> known = unmatched.isUnknownOption()
                ? spec.optionsMap().keySet()
                : spec.subcommands().keySet();
        return known.isEmpty()
                ? ""
                : " The nearest is " + Words.nearest(unmatched.getUnmatched().get(0), known) + ".";
    }

    private static int dispatch(CommandLine line, ParseResult parsed, Terminal terminal) {
        if (CommandLine.printHelpIfRequested(parsed)) {
            return 0;
        }
        ParseResult command = parsed.subcommand();
        if (command == null) {
            line.usage(terminal.err());
            return BAD_INPUT;
        }
        switch (command.commandSpec().name()) {
            case "serve" -> {
                return serve(command, terminal);
            }
            case "sample" -> {
                Sample sample = Sample.named(command.matchedPositionalValue(0, ""));
                terminal.out().print(sample.text());
            }
            default -> new FunctionCommand(Catalog.named(command.commandSpec().name()), command, terminal).run();
        }
        return 0;
    }

    /** Boots Quarkus: the only command that opens a port. */
    private static int serve(ParseResult parsed, Terminal terminal) {
        String host = parsed.matchedOptionValue("--host", "127.0.0.1");
        int port = number(parsed, "--port", requireNonNullElse(System.getenv("PORT"), "8080"), 0, 65_535);
        Server server = Server.at(host, port);
        return server.run(() -> terminal.err().println("fairpoints is listening on " + server.uri()));
    }

    /** If the first argument names a function, only its command is built, which saves start-up time. */
    private static CommandSpec root(String[] arguments) {
        CommandSpec root = command(
                        "fairpoints",
                        "Finds the fair N in \"buy N, get one free\", from a log of sales or a few customer types.")
                .version("fairpoints " + Resources.VERSION);
        root.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
        root.usageMessage()
                .footer(
                        "",
                        "Try:",
                        "  fairpoints recommend --sample cafe --margin 70%% --reward-value 2.80",
                        "  fairpoints recommend sales.csv --threshold 10",
                        "  fairpoints serve",
                        "",
                        "Exit status: 0; 2 for bad input or usage; 1 for a fault of fairpoints.");
        for (Operation<?, ?> operation : Catalog.ALL) {
            if (arguments.length > 0 && arguments[0].equals(operation.name())) {
                return root.addSubcommand(operation.name(), command(operation));
            }
        }
        Catalog.ALL.forEach(operation -> root.addSubcommand(operation.name(), command(operation)));
        CommandSpec sample = command(
                        "sample", "Prints a built-in input: a synthetic log as CSV, or a scenario as JSON.")
                .addPositional(name(Sample.values()).required(true).build());
        CommandSpec serve = command("serve", "Serves the portal and the HTTP functions.")
                .addOption(valued(
                        "--host",
                        "ADDRESS",
                        "The address to listen on. Default: 127.0.0.1. For any other, set FAIRPOINTS_TOKEN."))
                .addOption(valued("--port", "N", "The port. Default: PORT from the environment, else 8080."));
        return root.addSubcommand("sample", sample).addSubcommand("serve", serve);
    }

    private static CommandSpec command(Operation<?, ?> operation) {
        return FunctionCommand.describe(operation, command(operation.name(), operation.summary()));
    }

    private static CommandSpec command(String name, String summary) {
        CommandSpec spec = CommandSpec.create().name(name);
        spec.usageMessage().description(summary).sortOptions(false).abbreviateSynopsis(true);
        return spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
    }

    /** A first argument that names one of these. */
    static PositionalParamSpec.Builder name(Enum<?>[] choices) {
        return PositionalParamSpec.builder()
                .index("0")
                .type(String.class)
                .paramLabel("NAME")
                .description(Option.labels(choices));
    }

    /** A flag that takes no value. */
    static OptionSpec.Builder toggle(String flag, String description) {
        return OptionSpec.builder(flag).arity("0").type(boolean.class).description(description);
    }

    static OptionSpec valued(String flag, String label, String description) {
        return valued(flag, label, description, String.class);
    }

    /** An option of an array type may be given several times. */
    static OptionSpec valued(String flag, String label, String description, Class<?> type) {
        return OptionSpec.builder(flag)
                .type(type)
                .paramLabel(label)
                .description(description.replace("%", "%%"))
                .build();
    }

    static int number(ParseResult parsed, String flag, String fallback, int low, int high) {
        String text = parsed.matchedOptionValue(flag, fallback);
        if (!text.matches("[0-9]{1,9}")) {
            throw InputException.bad(flag, text, "is not a whole number", "Give one from " + low + " to " + high + ".");
        }
        return Require.between(flag, Integer.parseInt(text), low, high);
    }
}
