package io.cardwire.app.web;

import io.quarkus.arc.Arc;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.net.InetAddress;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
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

    private final Vertx vertx = Arc.container().instance(Vertx.class).get();
    private final AtomicInteger connections = new AtomicInteger();
    private final Function<PageRequest, PageReply> pages;

    public PageServer(Function<PageRequest, PageReply> pages) {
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

    private void answer(HttpServerRequest received) {
        PageRequest request = new PageRequest(
                received.method().name(),
                Objects.requireNonNullElse(received.path(), ""),
                received::getHeader,
                name -> parameter(received, name),
                received.localAddress().hostAddress());
        // Off the event loop, as an outbox's status can wait for the disk.
        vertx.executeBlocking(() -> pages.apply(request), false)
                .otherwise(problem -> {
                    LOG.error("A page failed", problem);
                    return PageReply.text(500, "This page failed; see the log.");
                })
                .onSuccess(reply -> send(received, reply));
    }

    private static @Nullable String parameter(HttpServerRequest request, String name) {
        try {
            return request.getParam(name);
        } catch (IllegalArgumentException badEscape) {
            return null;
        }
    }

    /** One reply per connection: Vert.x would queue, without a limit, the requests that are sent ahead. */
    private static void send(HttpServerRequest request, PageReply reply) {
        HttpServerResponse response = request.response();
        if (response.closed()) {
            return;
        }
        reply.headers().forEach(response::putHeader);
        response.setStatusCode(reply.status()).putHeader("Connection", "close");
        if (reply.stream() != null) {
            reply.stream().accept(new PageStream(request));
        } else {
            response.end(reply.body());
            request.connection().close();
        }
    }
}
