package io.cardwire.outbox.internal;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckResultBuilder;
import org.jspecify.annotations.Nullable;

/** The outbox in Camel's health. A receiver that is down or refuses is only a detail, since the events are kept. */
public final class OutboxHealthCheck implements HealthCheck {
    private final String id;
    private final boolean liveness;
    private final Inspection inspection;
    private volatile boolean enabled = true;

    private interface Inspection {
        /** Adds details, and returns why the check is down, if it is. */
        @Nullable
        String inspect(HealthCheckResultBuilder result);
    }

    private OutboxHealthCheck(String id, boolean liveness, Inspection inspection) {
        this.id = id;
        this.liveness = liveness;
        this.inspection = inspection;
    }

    /** @param status gives null while the route is not running */
    public static HealthCheck readiness(String routeId, String folder, Supplier<@Nullable OutboxStatus> status) {
        return new OutboxHealthCheck("consumer:" + routeId, false, result -> {
            result.detail("folder", folder);
            OutboxStatus now = status.get();
            if (now == null) {
                return "the route is not running";
            }
            result.detail("backlog", now.backlog()).detail("setAside", now.setAside());
            if (now.deliveryProblem() != null) {
                result.detail("deliveryProblem", now.deliveryProblem());
            }
            return now.deliveryDead() ? now.deliveryProblem() : now.storeProblem();
        });
    }

    /** Camel's own checks of producers are off by default, and these lose events. */
    static HealthCheck producers(Supplier<List<Outboxes.Unopened>> unopened) {
        return new OutboxHealthCheck(
                "outbox-producers",
                false,
                result -> unopened.get().stream()
                        .map(Outboxes.Unopened::problem)
                        .findFirst()
                        .orElse(null));
    }

    /** Down only for what a restart mends. */
    static HealthCheck liveness(Supplier<List<OutboxStatus>> statuses) {
        return new OutboxHealthCheck(
                "outbox-delivery",
                true,
                result -> statuses.get().stream()
                        .filter(OutboxStatus::deliveryDead)
                        .map(dead -> "Outbox " + dead.folder() + ": " + dead.deliveryProblem())
                        .findFirst()
                        .orElse(null));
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
        String problem = inspection.inspect(result);
        // Some runtimes show the details and leave the message out.
        return (problem == null ? result.up() : result.down().message(problem).detail("problem", problem)).build();
    }

    @Override
    public boolean isLiveness() {
        return liveness;
    }

    @Override
    public boolean isReadiness() {
        return !liveness;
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
