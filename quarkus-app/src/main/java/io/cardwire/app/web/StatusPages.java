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
    private final CamelContext context;
    private final String version;

    public StatusPages(CamelContext context, String version) {
        this.context = context;
        this.version = version;
    }

    /** @param accepted the request's {@code Accept} header */
    public PageReply answer(String path, @Nullable String accepted) {
        return switch (path.replaceFirst("/$", "")) {
            case "/q/health/started" -> health(List.of());
            case "/q/health/live" ->
                health(checks().stream().filter(HealthEntry::needsRestart).toList());
            case "/q/health/ready", "/q/health" -> health(checks());
            case "/q/metrics" -> metrics(Objects.requireNonNullElse(accepted, ""));
            default -> PageReply.text(404, "There are /q/health, /q/health/live, /q/health/ready and /q/metrics.");
        };
    }

    private List<HealthEntry> checks() {
        return HealthReport.of(context).entries(version);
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
            new Metrics(registry, Tags.empty()).addAll(HealthReport.of(context), version);
            return new PageReply(200, type, registry.scrape(type + "; charset=utf-8"));
        } finally {
            registry.close();
        }
    }
}
