package org.fairpoints.app.cli;

import static java.util.Objects.requireNonNullElse;

import org.fairpoints.app.server.Server;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** Boots Quarkus: the only command that opens a port. */
final class ServeCommand {
    private ServeCommand() {}

    static CommandSpec describe(CommandSpec spec) {
        return spec.addOption(Commands.valued(
                        "--host",
                        "ADDRESS",
                        "The address to listen on. Default: 127.0.0.1. For any other, set FAIRPOINTS_TOKEN."))
                .addOption(Commands.valued("--port", "N", "The port. Default: PORT from the environment, else 8080."));
    }

    static int run(ParseResult parsed, Terminal terminal) {
        String host = parsed.matchedOptionValue("--host", "127.0.0.1");
        int port = Commands.number(parsed, "--port", requireNonNullElse(System.getenv("PORT"), "8080"), 0, 65_535);
        Server server = Server.at(host, port);
        return server.run(() -> terminal.err().println("fairpoints is listening on " + server.uri()));
    }
}
