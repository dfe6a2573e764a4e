package org.fairpoints.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import org.fairpoints.serverless.RuntimeLoop;

/** The entry point of the jar and of the native binary. */
@QuarkusMain
public final class Main {
    static {
        NativeWarmUp.runIfBuilding();
    }

    private Main() {}

    public static void main(String... arguments) {
        String runtimeApi = System.getenv("AWS_LAMBDA_RUNTIME_API");
        // Lambda starts a custom runtime's bootstrap with no arguments.
        if (arguments.length == 0 && runtimeApi != null) {
            RuntimeLoop.run(runtimeApi);
            System.exit(Commands.OUR_FAULT);
        }
        Terminal terminal =
                new Terminal(System.in, writer(FileDescriptor.out), writer(FileDescriptor.err), isInteractive());
        System.exit(Commands.run(arguments, terminal));
    }

    @SuppressWarnings(
            "SystemConsoleNull") // On Java 22 to 24 a pipe passes for a terminal, which only changes the layout.
    private static boolean isInteractive() {
        return System.console() != null;
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8), true);
    }
}
