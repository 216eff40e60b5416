package io.cardwire.app.web;

import io.cardwire.card.json.JsonWriter;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.TimeGauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheus.PrometheusConfig;
import io.micrometer.prometheus.PrometheusMeterRegistry;
import java.lang.management.ManagementFactory;
import java.lang.management.RuntimeMXBean;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/** {@code /q/health} and {@code /q/metrics}. */
@SuppressWarnings("deprecation") // the Prometheus registry that Quarkus manages
public final class StatusPages {
    private static final String OPEN_METRICS = "application/openmetrics-text; version=1.0.0";
    private static final String PLAIN_METRICS = "text/plain; version=0.0.4";

    // Uptime is counted on the monotonic clock, because a native binary's own uptime follows the wall clock.
    private final RuntimeMXBean process = ManagementFactory.getRuntimeMXBean();
    private final long startNanos = System.nanoTime() - TimeUnit.MILLISECONDS.toNanos(process.getUptime());
    private final String version;
    private volatile @Nullable CamelContext running;

    public StatusPages(String version) {
        this.version = version;
    }

    /** Shows a context that has started. Until then the program is not ready. */
    public void show(CamelContext context) {
        running = context;
    }

    public PageReply answer(PageRequest request) {
        return switch (request.path().replaceFirst("/$", "")) {
            case "/q/health/started" -> health(List.of());
            case "/q/health/live" ->
                health(report().entries().stream()
                        .filter(entry -> entry.needsRestart)
                        .toList());
            case "/q/health/ready", "/q/health" -> health(report().entries());
            case "/q/metrics" -> metrics(Objects.requireNonNullElse(request.header("Accept"), ""));
            default -> PageReply.text(404, "There are /q/health, /q/health/live, /q/health/ready and /q/metrics.");
        };
    }

    private HealthReport report() {
        CamelContext context = running;
        HealthReport report = context == null ? HealthReport.starting() : HealthReport.of(context);
        report.routes().with("version", version);
        return report;
    }

    private static PageReply health(List<HealthEntry> checks) {
        boolean up = checks.stream().allMatch(HealthEntry::isUp);
        String json = new JsonWriter()
                .text("status", up ? "UP" : "DOWN")
                .objects("checks", checks, (object, check) -> check.write(object))
                .finish();
        return new PageReply(up ? 200 : 503, "application/json", json);
    }

    private PageReply metrics(String accepted) {
        boolean plain = accepted.contains("text/plain") && !accepted.contains("openmetrics");
        String type = plain ? PLAIN_METRICS : OPEN_METRICS;
        PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        try {
            TimeGauge.builder("process.uptime", this, TimeUnit.NANOSECONDS, pages -> System.nanoTime() - startNanos)
                    .description("How long the program has run")
                    .register(registry);
            TimeGauge.builder("process.start.time", process, TimeUnit.MILLISECONDS, RuntimeMXBean::getStartTime)
                    .description("When the program started, since the Unix epoch")
                    .register(registry);
            new JvmMemoryMetrics().bindTo(registry);
            Metric.BUILD.register(registry, Tags.of("version", version), 1);
            HealthReport report = report();
            report.devices().forEach(device -> device.health().measure(registry, Tags.of("reader", device.name())));
            report.relays()
                    .forEach(relay -> HealthReport.of(relay)
                            .measure(registry, Tags.of("port", relay.port(), "contact", relay.contact())));
            report.outboxes()
                    .forEach((folder, outbox) -> outbox.measure(registry, Tags.of("folder", folder.toString())));
            return new PageReply(200, type, registry.scrape(type + "; charset=utf-8"));
        } finally {
            registry.close();
        }
    }
}
