package io.cardwire.app.engine;

import io.quarkus.runtime.annotations.RegisterForReflection;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.camel.ExchangeTimedOutException;
import org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy;
import org.apache.camel.processor.aggregate.StringAggregationStrategy;
import org.apache.camel.processor.aggregate.UseLatestAggregationStrategy;
import org.apache.camel.processor.aggregate.UseOriginalAggregationStrategy;
import org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository;

/** The classes that a YAML route may name. A native binary finds no others by name. */
@RegisterForReflection(
        targets = {
            GroupedBodyAggregationStrategy.class,
            StringAggregationStrategy.class,
            UseLatestAggregationStrategy.class,
            UseOriginalAggregationStrategy.class,
            MemoryIdempotentRepository.class,
            Exception.class,
            RuntimeException.class,
            IllegalArgumentException.class,
            IllegalStateException.class,
            IOException.class,
            ExchangeTimedOutException.class,
            Instant.class,
            Integer.class,
            Long.class,
            List.class,
            Map.class
        },
        ignoreNested = true)
final class ReflectionConfiguration {
    private ReflectionConfiguration() {}
}
