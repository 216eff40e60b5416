package io.cardwire.app.web;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.TimeGauge;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;

/** Micrometer's uptime metrics, but on the monotonic clock: a native binary's own uptime follows the wall clock. */
final class UptimeMetrics {
    private final long startMillis = ManagementFactory.getRuntimeMXBean().getStartTime();
    private final long startNanos = System.nanoTime()
            - TimeUnit.MILLISECONDS.toNanos(ManagementFactory.getRuntimeMXBean().getUptime());

    void addTo(MeterRegistry registry) {
        TimeGauge.builder("process.uptime", this, TimeUnit.NANOSECONDS, uptime -> System.nanoTime() - uptime.startNanos)
                .description("How long the program has run")
                .register(registry);
        TimeGauge.builder("process.start.time", this, TimeUnit.MILLISECONDS, uptime -> uptime.startMillis)
                .description("When the program started, since the Unix epoch")
                .register(registry);
    }
}
