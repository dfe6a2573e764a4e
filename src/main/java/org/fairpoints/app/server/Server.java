package org.fairpoints.app.server;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.microprofile.config.ConfigProvider;
import org.fairpoints.input.storage.S3Files;
import org.fairpoints.support.InputException;

/** Boots Quarkus on an address. */
public record Server(InetAddress address, int port) {
    private static final CompletableFuture<Boolean> LISTENING = new CompletableFuture<>();

    /** Tries the address first, for a plain message if it is taken. Port 0 picks a free one. */
    public static Server at(String host, int port) {
        try (ServerSocket trial = new ServerSocket(port, 1, guarded(host))) {
            // A bad setting should stop the start, not fail each request.
            Capacity.fromEnvironment().limits();
            S3Files.fromEnvironment();
            return new Server(trial.getInetAddress(), trial.getLocalPort());
        } catch (IOException e) {
            throw InputException.bad(
                    "the address",
                    host + ":" + port,
                    "cannot be listened on (" + e.getMessage() + ")",
                    "Choose another with `host` or `port`.");
        }
    }

    private static InetAddress guarded(String host) throws IOException {
        InetAddress address = InetAddress.getByName(host);
        if (!address.isLoopbackAddress() && !AccessToken.fromEnvironment().isGuarded()) {
            throw InputException.bad(
                    "host",
                    host,
                    "can be reached from other machines, and FAIRPOINTS_TOKEN is not set, so anybody could use it",
                    AccessToken.HOW_TO_GUARD);
        }
        return address;
    }

    /** Serves on a free loopback port from another thread, and returns once the port is open. */
    public static Server startOnLoopback() {
        Server starting = at("127.0.0.1", 0);
        CompletableFuture<Server> listening = new CompletableFuture<>();
        Thread thread = new Thread(
                () -> {
                    starting.run(() -> listening.complete(starting));
                    listening.completeExceptionally(new IllegalStateException("the server did not start"));
                },
                "fairpoints-server");
        thread.setDaemon(true);
        thread.start();
        return listening.join();
    }

    /** As a URL would have it. */
    static String listeningHost() {
        String host = ConfigProvider.getConfig().getValue("quarkus.http.host", String.class);
        return host.contains(":") ? "[" + host + "]" : host;
    }

    public String uri() {
        String host = address.getHostAddress();
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }

    /** Serves until the process is told to stop, and returns the exit status. */
    public int run(Runnable onListening) {
        System.setProperty("quarkus.http.host", address.getHostAddress());
        System.setProperty("quarkus.http.port", String.valueOf(port));
        // Quarkus would answer a stray % with an empty 400. Gate escapes it instead. A native image has this from its
        // build.
        System.setProperty("vertx.disableURIValidation", "true");
        CompletableFuture<Void> unused = LISTENING.thenRun(onListening);
        AtomicInteger status = new AtomicInteger();
        Quarkus.run(Application.class, (code, failure) -> status.set(code));
        return status.get();
    }

    /** Quarkus runs this once the port is open. */
    public static final class Application implements QuarkusApplication {
        @Override
        public int run(String... arguments) {
            LISTENING.complete(true);
            Quarkus.waitForExit();
            return 0;
        }
    }
}
