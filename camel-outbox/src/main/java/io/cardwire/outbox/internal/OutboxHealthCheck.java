package io.cardwire.outbox.internal;

import io.cardwire.device.BaseHealthCheck;
import java.util.function.Function;
import org.apache.camel.health.HealthCheckResultBuilder;
import org.jspecify.annotations.Nullable;

/** The outbox in Camel's health. A receiver that is down or refuses is only a detail, since the events are kept. */
public final class OutboxHealthCheck extends BaseHealthCheck {
    private final Function<HealthCheckResultBuilder, @Nullable String> inspection;

    /** @param inspection adds details, and returns why the check is down, if it is */
    public OutboxHealthCheck(String id, Kind kind, Function<HealthCheckResultBuilder, @Nullable String> inspection) {
        super(id, kind);
        this.inspection = inspection;
    }

    @Override
    protected void check(HealthCheckResultBuilder result) {
        String problem = inspection.apply(result);
        if (problem == null) {
            result.up();
        } else {
            // Some runtimes show the details and leave the message out.
            result.down().message(problem).detail("problem", problem);
        }
    }
}
