package io.cardwire.app.status;

import io.cardwire.outbox.internal.OutboxStatus;
import io.cardwire.serial.internal.PortConsumer;
import org.apache.camel.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.jspecify.annotations.Nullable;

/** The readiness of a device or an outbox, as a MicroProfile reply. */
final class Checks {
    private Checks() {}

    /** Camel's own check of the device's first consumer that is down, if one is. */
    static HealthCheckResponse of(Device device) {
        HealthCheckResponseBuilder reply =
                HealthCheckResponse.named(device.name()).status(device.isLinkUp());
        for (PortConsumer<?> consumer : device.consumers()) {
            HealthCheck check = consumer.getHealthCheck();
            if (check != null) {
                HealthCheck.Result result = check.call();
                result.getDetails().forEach((key, value) -> add(reply, key, value));
                if (result.getState() == HealthCheck.State.DOWN) {
                    return reply.down().build();
                }
            }
        }
        return reply.build();
    }

    /** A receiver that is down leaves the box ready: that is what the outbox is for. */
    static HealthCheckResponse of(OutboxStatus outbox) {
        HealthCheckResponseBuilder reply = HealthCheckResponse.named("outbox").status(outbox.storeProblem() == null);
        add(reply, "folder", outbox.folder());
        add(reply, "backlog", outbox.backlog());
        add(reply, "setAside", outbox.setAside());
        add(reply, "problem", outbox.storeProblem());
        add(reply, "deliveryProblem", outbox.deliveryProblem());
        return reply.build();
    }

    private static void add(HealthCheckResponseBuilder reply, String key, @Nullable Object value) {
        if (value instanceof Number number) {
            reply.withData(key, number.longValue());
        } else if (value != null) {
            reply.withData(key, value.toString());
        }
    }
}
