package io.cardwire.app.cli;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.app.desk.DeskPages;
import io.cardwire.app.engine.Engine;
import io.cardwire.app.shell.Failure;
import io.cardwire.app.web.AccessPolicy;
import io.cardwire.app.web.ConsolePages;
import io.cardwire.app.web.PageReply;
import io.cardwire.app.web.PageServer.Pages;
import io.cardwire.device.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** Where the console, health and metrics are served, if anywhere. */
final class HttpOptions {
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
                    "The console's password, best set as CARDWIRE_HTTP_TOKEN. On loopback, one is made and logged by default.")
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

    /** Refuses wrong options at once, and returns what starts the server around the routes. */
    Engine.StartupHook server(boolean realCards) {
        if (port == null) {
            return context -> () -> {};
        }
        Listener listener = new Listener(host, port);
        check();
        List<String> ownNames = Stream.concat(names.stream().map(String::strip), Stream.of(host))
                .toList();
        AccessPolicy access = new AccessPolicy(listener.isLoopback(), ownNames, token, realCards);
        return listener.serving(context -> pages(context, access, realCards), url -> announce(url, access, realCards));
    }

    private Pages pages(CamelContext context, AccessPolicy access, boolean realCards) {
        if (noConsole) {
            return request -> PageReply.text(404, "The console is off.");
        }
        Pages console = new ConsolePages(context, access, !realCards);
        return realCards ? console : DeskPages.beside(console, context, access);
    }

    boolean showsConsole() {
        return port != null && !noConsole;
    }

    private void check() {
        Failure.checked(() -> Secrets.check("--http-token", requireNonNullElse(token, "")));
        if (token != null && token.length() < SHORTEST_TOKEN) {
            throw Failure.wrongUsage(
                    "--http-token needs at least " + SHORTEST_TOKEN + " characters; 'openssl rand -hex 16' makes one");
        }
        if (!names.stream().allMatch(name -> AccessPolicy.nameIn(name.strip()).equalsIgnoreCase(name.strip()))) {
            throw Failure.wrongUsage("--http-name takes a name alone, such as box.example, without http:// or a port");
        }
    }

    private void announce(String url, AccessPolicy access, boolean realCards) {
        Logger log = LoggerFactory.getLogger(HttpOptions.class);
        if (noConsole || access.isShut()) {
            log.info(
                    "Listening on {} for /q/health and /q/metrics{}",
                    url,
                    noConsole ? "" : "; on this address the console needs CARDWIRE_HTTP_TOKEN");
        } else {
            log.info(
                    "Listening on {}{} - open it in a browser for the console{}",
                    url,
                    access.entrance(),
                    realCards ? "" : ", or " + url + "/check-in for a form that fills itself");
        }
    }
}
