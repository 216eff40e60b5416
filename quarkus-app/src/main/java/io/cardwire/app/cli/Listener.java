package io.cardwire.app.cli;

import io.cardwire.app.engine.Engine;
import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.Messages;
import io.cardwire.app.web.PageServer;
import io.cardwire.app.web.PageServer.Pages;
import io.cardwire.app.web.StatusPages;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.camel.CamelContext;

/** The address on which a command serves health and metrics, beside pages of its own. */
final class Listener {
    private static final int MAX_PORT = 65535;

    private final String host;
    private final int port;
    private final InetAddress address;

    Listener(String host, int port) {
        if (port < 0 || port > MAX_PORT) {
            throw Failure.wrongUsage("--http-port must be from 0 to " + MAX_PORT + ", not " + port);
        }
        this.host = host;
        this.port = port;
        try {
            address = InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            String problem = "--http-host must be an address or a name of this machine, not '" + host + "'";
            // A service starts before the network is up, so a name may still come to resolve.
            throw host.matches("[\\w.-]*[a-zA-Z][\\w.-]*")
                    ? Failure.of(problem + ", which does not resolve")
                    : Failure.wrongUsage(problem);
        }
    }

    boolean isLoopback() {
        return address.isLoopbackAddress();
    }

    /** @param announcement is given the server's URL once the routes have started */
    Engine.StartupHook serving(Function<CamelContext, Pages> pagesOf, Consumer<String> announcement) {
        return context -> {
            StatusPages status = new StatusPages(context, Version.NUMBER);
            Pages pages = pagesOf.apply(context);
            int actual = listen(request -> request.path().startsWith("/q/")
                    ? status.answer(request.path(), request.getHeader("Accept"))
                    : pages.answer(request));
            return () -> announcement.accept("http://" + authority(actual));
        };
    }

    private int listen(Pages pages) {
        try {
            return new PageServer(pages).listen(address, port);
        } catch (CompletionException e) {
            String cause = Messages.cause(e);
            String problem = "cannot listen on " + authority(port) + ": " + cause;
            // A port can become free and an address can come up, but a privilege does not come by waiting. Java has one
            // exception type for all three.
            throw cause.contains("Permission denied")
                    ? Failure.wrongUsage(problem + "; this user needs an --http-port of 1024 or higher")
                    : Failure.of(problem + "; stop the program that has it, or choose another --http-port");
        }
    }

    private String authority(int number) {
        return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + number;
    }
}
