package org.fairpoints.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import org.apache.commons.io.output.ProxyOutputStream;
import org.fairpoints.serverless.RuntimeLoop;

/** The entry point of the jar and of the native binary. */
@QuarkusMain
public final class Main {
    private static final int ENDED_BY_SIGPIPE = 141;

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
        OutputStream out = new ProxyOutputStream(new FileOutputStream(stream)) {
            @Override
            protected void handleIOException(IOException failure) throws IOException {
                // A reader such as head has all that it wants, and other commands then end without a word too.
                if ("Broken pipe".equals(failure.getMessage())) {
                    System.exit(ENDED_BY_SIGPIPE);
                }
                throw failure;
            }
        };
        return new PrintWriter(new OutputStreamWriter(out, UTF_8), true);
    }
}
