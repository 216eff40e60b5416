package io.cardwire.device;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.camel.health.HealthCheckResultBuilder;
import org.jspecify.annotations.Nullable;

/** Whether a consumer or producer can reach its device. It is no liveness check: a restart does not plug a cable in. */
public final class LinkHealthCheck extends BaseHealthCheck {
    private final String port;
    private final Supplier<LinkStatus> status;

    /** Adds details, and returns what keeps the user of an open port from being ready, if anything. */
    private final Function<Map<String, Object>, @Nullable String> inspection;

    public LinkHealthCheck(String id, String port, Supplier<LinkStatus> status) {
        this(id, port, status, details -> null);
    }

    LinkHealthCheck(
            String id,
            String port,
            Supplier<LinkStatus> status,
            Function<Map<String, Object>, @Nullable String> inspection) {
        super(id, Kind.READINESS);
        this.port = port;
        this.status = status;
        this.inspection = inspection;
    }

    @Override
    protected void check(HealthCheckResultBuilder result) {
        LinkStatus now = status.get();
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("port", port);
        details.put("reconnects", now.reconnects());
        String hindrance = inspection.apply(details);
        String problem = now.open() ? hindrance : requireNonNullElse(now.problem(), "it is not open yet");
        result.details(details);
        if (problem == null) {
            result.up();
        } else {
            // Some runtimes show the details and leave the message out.
            result.down().message("Port " + port + ": " + problem).detail("problem", problem);
        }
    }
}
