package io.cardwire.app;

import io.cardwire.app.console.Console;
import io.cardwire.app.console.ConsoleRoutes;
import io.cardwire.app.console.Guard;
import io.cardwire.app.status.StatusPages;
import io.quarkus.arc.Arc;
import io.quarkus.vertx.http.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.eclipse.microprofile.health.Readiness;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** Where the console, health and metrics are served, if anywhere. */
final class HttpOptions {
    private static final int MAX_PORT = 65535;
    private static final int SHORTEST_TOKEN = 16;

    @Option(
            names = "--http-port",
            paramLabel = "N",
            description = "Serve the console, /q/health and /q/metrics on this port; 0 takes a free one.")
    @Nullable
    Integer port;

    @Option(
            names = "--http-host",
            paramLabel = "HOST",
            description = "The address that --http-port listens on; 127.0.0.1 by default.")
    String host = "127.0.0.1";

    @Option(
            names = "--http-token",
            paramLabel = "TOKEN",
            description =
                    "The console's password, needed on any address but loopback. Best set as CARDWIRE_HTTP_TOKEN.")
    @Nullable
    String token;

    @Option(
            names = "--http-name",
            paramLabel = "NAME",
            split = ",",
            description = "A host name under which the console may be opened, besides localhost and its addresses.")
    List<String> names = new ArrayList<>();

    @Option(names = "--no-console", description = "Serve health and metrics only.")
    boolean noConsole;

    private @Nullable Guard guard;

    /** Tells Quarkus, before it starts. */
    void configure() {
        System.setProperty("quarkus.http.host-enabled", String.valueOf(port != null));
        if (port != null) {
            if (port < 0 || port > MAX_PORT) {
                throw Failure.wrongUsage("--http-port must be from 0 to " + MAX_PORT + ", not " + port);
            }
            InetAddress address = address();
            if (token != null && token.length() < SHORTEST_TOKEN) {
                throw Failure.wrongUsage("--http-token needs at least " + SHORTEST_TOKEN
                        + " characters; 'openssl rand -hex 16' makes one");
            }
            if (!names.stream().allMatch(name -> name.isBlank() || Guard.isHostName(name.strip()))) {
                throw Failure.wrongUsage(
                        "--http-name takes a name alone, such as box.example, without http:// or a port");
            }
            requireFree(address, port);
            guard = noConsole
                    ? null
                    : new Guard(
                            address.isLoopbackAddress(),
                            Stream.concat(names.stream().map(String::strip), Stream.of(host))
                                    .toList(),
                            token);
            System.setProperty("quarkus.http.host", address.getHostAddress());
            System.setProperty("quarkus.http.port", port.toString());
        }
    }

    boolean showsConsole() {
        return port != null && !noConsole;
    }

    /** Before the routes are added. */
    void prepare(CamelContext context, boolean demo) {
        if (guard != null) {
            Arc.container().instance(ConsoleRoutes.class).get().show(new Console(context, guard, demo));
        }
    }

    void serve(CamelContext started) {
        if (port != null) {
            Arc.container()
                    .instance(StatusPages.class, Readiness.Literal.INSTANCE)
                    .get()
                    .show(started);
            int actual = Arc.container().instance(HttpServer.class).get().getPort();
            Logger log = LoggerFactory.getLogger(HttpOptions.class);
            if (guard == null || guard.isShut()) {
                log.info(
                        "Listening on http://{} for /q/health and /q/metrics{}",
                        authority(actual),
                        guard == null ? "" : "; on this address the console needs CARDWIRE_HTTP_TOKEN");
            } else {
                log.info("Listening on http://{}/ - open it in a browser for the console", authority(actual));
            }
        }
    }

    private InetAddress address() {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw Failure.wrongUsage("--http-host must be an address or a name of this machine, not '" + host + "'");
        }
    }

    /** Quarkus would find out too, but says so in several lines. */
    private void requireFree(InetAddress address, int wanted) {
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(address, wanted));
        } catch (IOException e) {
            throw Failure.of("cannot listen on " + authority(wanted) + ": " + Messages.of(e)
                    + "; choose another --http-port or --http-host");
        }
    }

    private String authority(int number) {
        return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + number;
    }
}
