package io.cardwire.app.status;

import io.cardwire.app.http.Reply;
import io.cardwire.app.http.Request;
import io.cardwire.outbox.internal.OutboxStatus;
import io.cardwire.outbox.internal.Outboxes;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheus.PrometheusConfig;
import io.micrometer.prometheus.PrometheusMeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/** {@code /q/health} and {@code /q/metrics}. */
@SuppressWarnings("deprecation") // the Prometheus registry that Quarkus manages
public final class StatusPages {
    private static final String OPEN_METRICS = "application/openmetrics-text; version=1.0.0";
    private static final String PLAIN_METRICS = "text/plain; version=0.0.4";

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final List<Supplier<Check>> readiness = new CopyOnWriteArrayList<>();
    private volatile @Nullable CamelContext running;

    /** Adds the devices and outboxes of a context that has started. Until then the program is not ready. */
    public void show(CamelContext context) {
        Meters meters = new Meters(registry);
        for (Device device : Device.of(context)) {
            readiness.add(() -> Check.of(device));
            meters.add(device);
        }
        Outboxes outboxes = Outboxes.of(context);
        for (OutboxStatus first : outboxes.statuses()) {
            Supplier<OutboxStatus> latest = following(outboxes, first);
            readiness.add(() -> Check.of(latest.get()));
            meters.add(latest);
        }
        new UptimeMetrics().bindTo(registry);
        new JvmMemoryMetrics().bindTo(registry);
        running = context;
    }

    /** An outbox that has closed keeps its last status. */
    private static Supplier<OutboxStatus> following(Outboxes outboxes, OutboxStatus first) {
        AtomicReference<OutboxStatus> latest = new AtomicReference<>(first);
        return () -> latest.updateAndGet(last -> outboxes.statuses().stream()
                .filter(status -> status.folder().equals(first.folder()))
                .findFirst()
                .orElse(last));
    }

    public Reply answer(Request request) {
        return switch (request.path().replaceFirst("/$", "")) {
            case "/q/health/live", "/q/health/started" -> Check.reply(List.of());
            case "/q/health/ready", "/q/health" -> Check.reply(checks());
            case "/q/metrics" -> metrics(Objects.requireNonNullElse(request.header("Accept"), ""));
            default -> Reply.text(404, "There are /q/health, /q/health/live, /q/health/ready and /q/metrics.");
        };
    }

    private List<Check> checks() {
        CamelContext context = running;
        Check routes = new Check("routes", context != null && context.isStarted(), Map.of());
        return Stream.concat(Stream.of(routes), readiness.stream().map(Supplier::get))
                .toList();
    }

    private Reply metrics(String accepted) {
        boolean plain = accepted.contains("text/plain") && !accepted.contains("openmetrics");
        String type = plain ? PLAIN_METRICS : OPEN_METRICS;
        return new Reply(200, type, registry.scrape(type + "; charset=utf-8"));
    }
}
