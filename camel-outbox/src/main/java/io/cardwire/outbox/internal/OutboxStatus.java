package io.cardwire.outbox.internal;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How an open outbox is doing.
 *
 * @param delivered since it was opened
 * @param storeProblem why no event can be stored now
 * @param deliveryProblem why the last attempt to deliver failed
 */
public record OutboxStatus(
        Path folder,
        long backlog,
        long setAside,
        long delivered,
        long bytes,
        long maxBytes,
        Duration oldestAge,
        @Nullable String storeProblem,
        @Nullable String deliveryProblem) {}
