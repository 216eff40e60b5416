package io.cardwire.app.web;

import io.quarkus.arc.Arc;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.net.InetAddress;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Serves pages with Vert.x's core server. Quarkus's HTTP, health and metrics extensions would do the same, but they
 * cost every start time and memory, also without {@code --http-port}.
 */
public final class PageServer {
    private static final Logger LOG = LoggerFactory.getLogger(PageServer.class);
    private static final int MAX_CONNECTIONS = 128;
    private static final int IDLE_SECONDS = 60;

    /** These keep card text inert and out of caches. */
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
                    + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
                    + " require-trusted-types-for 'script'; trusted-types 'none'",
            "Cache-Control",
            "no-store",
            "X-Content-Type-Options",
            "nosniff",
            "Referrer-Policy",
            "same-origin",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            "Cross-Origin-Opener-Policy",
            "same-origin");

    private final Vertx vertx = Arc.container().instance(Vertx.class).get();
    private final AtomicInteger connections = new AtomicInteger();
    private final Pages pages;

    public interface Pages {
        PageReply answer(HttpServerRequest request);
    }

    public PageServer(Pages pages) {
        this.pages = pages;
    }

    /**
     * Listens until Quarkus stops, and returns the port.
     *
     * @throws CompletionException if the port cannot be bound
     */
    public int listen(InetAddress address, int port) {
        HttpServerOptions options =
                new HttpServerOptions().setIdleTimeout(IDLE_SECONDS).setHttp2ClearTextEnabled(false);
        return vertx.createHttpServer(options)
                .connectionHandler(this::admit)
                .exceptionHandler(problem -> LOG.debug("A connection failed", problem))
                .requestHandler(this::answer)
                .listen(port, address.getHostAddress())
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .actualPort();
    }

    private void admit(HttpConnection connection) {
        connection.closeHandler(closed -> connections.decrementAndGet());
        connection.exceptionHandler(problem -> LOG.debug("A connection failed", problem));
        if (connections.incrementAndGet() > MAX_CONNECTIONS) {
            connection.close();
        }
    }

    private void answer(HttpServerRequest request) {
        request.response().putHeader("Connection", "close").headers().addAll(HEADERS);
        if (!isWellFormed(request)) {
            send(request, PageReply.text(400, "This address is malformed."));
            return;
        }
        // Off the event loop, as an outbox's status can wait for the disk.
        vertx.executeBlocking(() -> pages.answer(request), false)
                .otherwise(problem -> {
                    LOG.error("A page failed", problem);
                    return PageReply.text(500, "This page failed; see the log.");
                })
                .onSuccess(reply -> send(request, reply));
    }

    private static boolean isWellFormed(HttpServerRequest request) {
        try {
            return request.path() != null && request.params() != null;
        } catch (IllegalArgumentException badEscape) {
            return false;
        }
    }

    /** One reply per connection: Vert.x would queue, without a limit, the requests that are sent ahead. */
    private static void send(HttpServerRequest request, PageReply reply) {
        HttpServerResponse response = request.response();
        if (!response.closed() && !response.headWritten()) { // one that has begun is among the OpenPages
            response.setStatusCode(reply.status()).putHeader("Content-Type", reply.type() + "; charset=utf-8");
            if (reply.status() == 401) {
                response.putHeader("WWW-Authenticate", "Basic realm=\"Cardwire\", charset=\"UTF-8\"");
            }
            response.end(reply.body());
            request.connection().close();
        }
    }
}
