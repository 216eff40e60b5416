package io.cardwire.app.web;

import io.cardwire.card.json.JsonWriter;
import io.cardwire.relay.Relay;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How one reader, one relay, one outbox or the routes are doing.
 *
 * @param details those of a Camel health check; the entry is down if they hold a problem
 * @param needsRestart whether a thread has died, which is the only fault that a restart mends
 */
record HealthEntry(String name, Map<String, Object> details, boolean needsRestart) {
    static HealthEntry of(Relay relay) {
        return new HealthEntry("relay", relay.health().call().getDetails(), false);
    }

    /** Null takes the detail away. */
    HealthEntry with(String detail, @Nullable Object value) {
        Map<String, Object> more = new HashMap<>(details);
        more.compute(detail, (key, earlier) -> value);
        return new HealthEntry(name, more, needsRestart);
    }

    @Nullable
    String problem() {
        return Objects.toString(details.get("problem"), null);
    }

    boolean isUp() {
        return problem() == null;
    }

    /** In MicroProfile Health's form. */
    void write(JsonWriter json) {
        json.text("name", name)
                .text("status", isUp() ? "UP" : "DOWN")
                .object("data", details.isEmpty() ? null : details, HealthEntry::writeDetails);
    }

    private static void writeDetails(JsonWriter json, Map<String, Object> details) {
        new TreeMap<>(details).forEach((key, value) -> {
            if (value instanceof Number number) {
                json.number(key, number);
            } else {
                json.text(key, value);
            }
        });
    }
}
