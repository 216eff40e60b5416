package io.cardwire.device.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckResultBuilder;
import org.jspecify.annotations.Nullable;

/** Readiness of a port's user. It is no liveness check: a restart does not plug a cable in. */
public final class LinkHealthCheck implements HealthCheck {
    private final String id;
    private final String port;
    private final Supplier<LinkStatus> status;
    private final Inspection inspection;
    private volatile boolean enabled = true;

    interface Inspection {
        /** Adds details, and returns what keeps the user of an open port from being ready, if anything. */
        @Nullable
        String inspect(Map<String, Object> details);
    }

    public LinkHealthCheck(String id, String port, Supplier<LinkStatus> status) {
        this(id, port, status, details -> null);
    }

    LinkHealthCheck(String id, String port, Supplier<LinkStatus> status, Inspection inspection) {
        this.id = id;
        this.port = port;
        this.status = status;
        this.inspection = inspection;
    }

    @Override
    public Result call(Map<String, Object> options) {
        HealthCheckResultBuilder result = HealthCheckResultBuilder.on(this);
        if (!enabled) {
            return result.unknown()
                    .message("Disabled")
                    .detail(CHECK_ENABLED, false)
                    .build();
        }
        LinkStatus now = status.get();
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("port", port);
        details.put("reconnects", now.reconnects());
        String hindrance = inspection.inspect(details);
        String problem = now.open() ? hindrance : requireNonNullElse(now.problem(), "it is not open yet");
        if (problem == null) {
            return result.up().details(details).build();
        }
        // Some runtimes show the details and leave the message out.
        details.put("problem", problem);
        return result.down()
                .message("Port " + port + ": " + problem)
                .details(details)
                .build();
    }

    @Override
    public String getId() {
        return id;
    }

    @Override
    public String getGroup() {
        return "camel";
    }

    @Override
    public boolean isEnabled() {
        return enabled;
    }

    @Override
    public void setEnabled(boolean enabled) {
        this.enabled = enabled;
    }
}
