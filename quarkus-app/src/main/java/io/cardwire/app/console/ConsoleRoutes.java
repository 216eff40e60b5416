package io.cardwire.app.console;

import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Puts the console on Quarkus's HTTP server. */
@Singleton
public final class ConsoleRoutes {
    private volatile @Nullable Console console;

    public void show(Console started) {
        console = started;
    }

    void addTo(@Observes Router router) {
        // Off the event loop, as an outbox's status can wait for the disk.
        router.route("/").blockingHandler(this::answer, false);
        router.route("/console/*").blockingHandler(this::answer, false);
    }

    private void answer(RoutingContext exchange) {
        Console current = console;
        HttpServerRequest request = exchange.request();
        Reply reply = current == null
                ? Reply.text(404, "The console is off.")
                : current.answer(new Request(
                        request.method().name(),
                        request.path(),
                        name -> header(request, name),
                        request::getParam,
                        request.localAddress().hostAddress()));
        reply.headers().forEach(exchange.response()::putHeader);
        exchange.response().setStatusCode(reply.status()).end(reply.body());
    }

    /** HTTP/2 has no Host header. */
    private static @Nullable String header(HttpServerRequest request, String name) {
        String value = request.getHeader(name);
        return value == null && name.equals("Host") ? Objects.toString(request.authority(), null) : value;
    }
}
