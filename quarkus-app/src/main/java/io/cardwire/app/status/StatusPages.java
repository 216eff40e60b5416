package io.cardwire.app.status;

import io.cardwire.outbox.OutboxComponent;
import io.cardwire.outbox.internal.OutboxStatus;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.smallrye.health.api.HealthRegistry;
import io.smallrye.health.api.HealthType;
import io.smallrye.health.registry.HealthRegistries;
import jakarta.inject.Singleton;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.camel.CamelContext;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jspecify.annotations.Nullable;

/** Fills {@code /q/health} and {@code /q/metrics}. Its own check keeps the program unready until it has. */
@Readiness
@Singleton
public final class StatusPages implements HealthCheck {
    private final MeterRegistry registry;
    private volatile @Nullable CamelContext running;

    StatusPages(MeterRegistry registry) {
        this.registry = registry;
    }

    /** Adds the devices and outboxes of a context that has started. */
    public void show(CamelContext context) {
        HealthRegistry readiness = HealthRegistries.getRegistry(HealthType.READINESS);
        Meters meters = new Meters(registry);
        for (Device device : Device.of(context)) {
            readiness.register("device:" + device.name(), (HealthCheck) () -> Checks.of(device));
            meters.add(device);
        }
        if (context.hasComponent("outbox") instanceof OutboxComponent outboxes) {
            for (OutboxStatus first : outboxes.statuses()) {
                Supplier<OutboxStatus> latest = following(outboxes, first);
                readiness.register("outbox:" + first.folder(), (HealthCheck) () -> Checks.of(latest.get()));
                meters.add(latest);
            }
        }
        new UptimeMetrics().bindTo(registry);
        new JvmMemoryMetrics().bindTo(registry);
        running = context;
    }

    /** An outbox that has closed keeps its last status. */
    private static Supplier<OutboxStatus> following(OutboxComponent outboxes, OutboxStatus first) {
        AtomicReference<OutboxStatus> latest = new AtomicReference<>(first);
        return () -> latest.updateAndGet(last -> outboxes.statuses().stream()
                .filter(status -> status.folder().equals(first.folder()))
                .findFirst()
                .orElse(last));
    }

    @Override
    public HealthCheckResponse call() {
        CamelContext context = running;
        return HealthCheckResponse.named("routes")
                .status(context != null && context.isStarted())
                .build();
    }
}
