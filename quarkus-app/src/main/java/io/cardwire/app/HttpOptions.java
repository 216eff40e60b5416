package io.cardwire.app;

import io.cardwire.app.status.StatusPages;
import io.quarkus.arc.Arc;
import io.quarkus.vertx.http.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import org.apache.camel.CamelContext;
import org.eclipse.microprofile.health.Readiness;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** Where health and metrics are served, if anywhere. */
final class HttpOptions {
    private static final int MAX_PORT = 65535;

    @Option(
            names = "--http-port",
            paramLabel = "N",
            description = "Serve /q/health and /q/metrics on this port; 0 takes a free one.")
    @Nullable
    Integer port;

    @Option(
            names = "--http-host",
            paramLabel = "HOST",
            description = "The address that --http-port listens on; 127.0.0.1 by default.")
    String host = "127.0.0.1";

    /** Tells Quarkus, before it starts. */
    void configure() {
        System.setProperty("quarkus.http.host-enabled", String.valueOf(port != null));
        if (port != null) {
            if (port < 0 || port > MAX_PORT) {
                throw Failure.wrongUsage("--http-port must be from 0 to " + MAX_PORT + ", not " + port);
            }
            InetAddress address = address();
            requireFree(address, port);
            System.setProperty("quarkus.http.host", address.getHostAddress());
            System.setProperty("quarkus.http.port", port.toString());
        }
    }

    void serve(CamelContext started) {
        if (port != null) {
            Arc.container()
                    .instance(StatusPages.class, Readiness.Literal.INSTANCE)
                    .get()
                    .show(started);
            int actual = Arc.container().instance(HttpServer.class).get().getPort();
            LoggerFactory.getLogger(HttpOptions.class).info("Listening on http://{}", authority(actual));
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
