package io.cardwire.app.web;

import static java.util.stream.Collectors.joining;

import io.cardwire.outbox.internal.OutboxStatus;
import io.cardwire.outbox.internal.Outboxes;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheus.PrometheusConfig;
import io.micrometer.prometheus.PrometheusMeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/** {@code /q/health} and {@code /q/metrics}. Each reply looks at the routes anew, since they can be added and removed. */
@SuppressWarnings("deprecation") // the Prometheus registry that Quarkus manages
public final class StatusPages {
    private static final String OPEN_METRICS = "application/openmetrics-text; version=1.0.0";
    private static final String PLAIN_METRICS = "text/plain; version=0.0.4";
    private static final String DEAD_DELIVERY = "the delivery thread has died; restart the program";

    private final Uptime uptime = new Uptime();
    private volatile @Nullable CamelContext running;

    /** Shows a context that has started. Until then the program is not ready. */
    public void show(CamelContext context) {
        running = context;
    }

    public Reply answer(Request request) {
        return switch (request.path().replaceFirst("/$", "")) {
            case "/q/health/started" -> Check.reply(List.of());
            case "/q/health/live" -> Check.reply(liveness());
            case "/q/health/ready", "/q/health" -> Check.reply(readiness());
            case "/q/metrics" -> metrics(Objects.requireNonNullElse(request.header("Accept"), ""));
            default -> Reply.text(404, "There are /q/health, /q/health/live, /q/health/ready and /q/metrics.");
        };
    }

    /** Lists only dead threads, since those are the only faults that a restart mends. */
    private List<Check> liveness() {
        CamelContext context = running;
        List<Check> checks = new ArrayList<>();
        if (context != null) {
            for (Device device : Device.of(context)) {
                device.deadThread().ifPresent(problem -> checks.add(Check.down(device.name(), problem)));
            }
            Outboxes.of(context).statuses().stream()
                    .filter(OutboxStatus::deliveryDead)
                    .forEach(outbox -> checks.add(Check.outboxDown(outbox.folder(), DEAD_DELIVERY)));
        }
        return checks;
    }

    private List<Check> readiness() {
        CamelContext context = running;
        if (context == null) {
            return List.of(new Check("routes", false, Map.of()));
        }
        List<Check> checks = new ArrayList<>(List.of(routes(context)));
        Device.of(context).forEach(device -> checks.add(Check.of(device)));
        List<OutboxStatus> open = Outboxes.of(context).statuses();
        open.forEach(outbox -> checks.add(Check.of(outbox)));
        UnopenedOutboxes.find(context, open).forEach((folder, problem) -> checks.add(Check.outboxDown(folder, problem)));
        return checks;
    }

    private static Check routes(CamelContext context) {
        String problems = IdleRoute.all(context).stream()
                .filter(IdleRoute::shouldRun)
                .map(IdleRoute::problem)
                .collect(joining("; "));
        return problems.isEmpty() ? new Check("routes", context.isStarted(), Map.of()) : Check.down("routes", problems);
    }

    private Reply metrics(String accepted) {
        boolean plain = accepted.contains("text/plain") && !accepted.contains("openmetrics");
        String type = plain ? PLAIN_METRICS : OPEN_METRICS;
        PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        try {
            uptime.addTo(registry);
            new JvmMemoryMetrics().bindTo(registry);
            CamelContext context = running;
            if (context != null) {
                measure(context, new Meters(registry));
            }
            return new Reply(200, type, registry.scrape(type + "; charset=utf-8"));
        } finally {
            registry.close();
        }
    }

    private static void measure(CamelContext context, Meters meters) {
        Device.of(context).forEach(meters::add);
        List<OutboxStatus> open = Outboxes.of(context).statuses();
        // The first gauge of a name counts, and a folder may be open for one route and not for another.
        UnopenedOutboxes.find(context, open).keySet().forEach(meters::addUnopenedOutbox);
        open.forEach(meters::add);
    }
}
