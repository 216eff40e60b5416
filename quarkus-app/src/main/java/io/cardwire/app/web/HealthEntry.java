package io.cardwire.app.web;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.json.JsonWriter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** How one reader, one outbox or the routes are doing: the details of a Camel health check, with figures beside them. */
final class HealthEntry {
    final String name;

    /** The entry is down if these hold a problem. */
    final Map<String, Object> details = new TreeMap<>();

    final Map<Metric, Number> figures = new EnumMap<>(Metric.class);
    final Map<ErrorKind, Long> errors = new EnumMap<>(ErrorKind.class);

    /** Whether a thread has died, which is the only fault that a restart mends. */
    boolean needsRestart;

    HealthEntry(String name) {
        this.name = name;
    }

    /** Null takes the detail away. */
    HealthEntry with(String detail, @Nullable Object value) {
        details.compute(detail, (key, earlier) -> value);
        return this;
    }

    HealthEntry with(Metric metric, Number value) {
        figures.put(metric, value);
        return this;
    }

    boolean isUp() {
        return !details.containsKey("problem");
    }

    /** In MicroProfile Health's form. */
    void write(JsonWriter json) {
        json.text("name", name)
                .text("status", isUp() ? "UP" : "DOWN")
                .object("data", details.isEmpty() ? null : details, HealthEntry::writeDetails);
    }

    private static void writeDetails(JsonWriter json, Map<String, Object> details) {
        details.forEach((key, value) -> {
            if (value instanceof Number number) {
                json.number(key, number);
            } else {
                json.text(key, value);
            }
        });
    }

    void measure(MeterRegistry registry, Tags tags) {
        figures.forEach((metric, value) -> metric.register(registry, tags, value));
        if (details.get("cardListDigest") instanceof String digest) {
            Metric.LIST.register(registry, tags.and("digest", digest), 1);
        }
        if (details.get("cards") instanceof Number cards) {
            Metric.LIST_CARDS.register(registry, tags, cards);
        }
        if (details.get("cardListAgeSeconds") instanceof Number age) {
            Metric.LIST_AGE.register(registry, tags, age);
        }
        errors.forEach((kind, count) -> Metric.ERRORS.register(registry, tags.and("kind", kind.toString()), count));
    }
}
