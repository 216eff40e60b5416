package io.cardwire.app.web;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.function.ToDoubleFunction;

/** The figures that a health entry can have. The metrics and the console both show these. */
enum Metric {
    BUILD("build_info", "1, with the program's version"),
    LIST("card_list_info", "1, with the SHA-256 of the card list in use"),
    LIST_CARDS("card_list_cards", "Cards on the list in use"),
    LIST_AGE("card_list_age_seconds", "Time since the list's last good fetch"),
    LINK_UP("link_up", "1 while the port is open"),
    RECONNECTS("reconnects_total", "Times the port was opened again"),
    READS("reads_total", "Cards read"),
    ERRORS("errors_total", "Cards that gave no read"),
    RELAY_UP("relay_up", "1 while the relay can be switched"),
    RELAY_PULSES("relay_pulses_total", "Times the relay was switched on"),
    BACKLOG("outbox_backlog", "Events that wait for delivery"),
    OLDEST_AGE("outbox_oldest_age_seconds", "How long the oldest has waited"),
    SET_ASIDE("outbox_set_aside", "Events that were refused or are unreadable"),
    DELIVERED("outbox_delivered_total", "Events that the receiver acknowledged"),
    USED_BYTES("outbox_used_bytes", "Disk space that events take"),
    LIMIT_BYTES("outbox_limit_bytes", "Disk space that events may take"),
    STORE_FAILING("outbox_store_failing", "1 while events cannot be stored"),
    DELIVERY_FAILING("outbox_delivery_failing", "1 while delivery is being retried");

    private final String id;
    private final String help;

    Metric(String id, String help) {
        this.id = "cardwire_" + id;
        this.help = help;
    }

    void register(MeterRegistry registry, Tags tags, Number value) {
        // Micrometer holds a meter's object weakly and its function strongly, so the function carries the value.
        ToDoubleFunction<MeterRegistry> reading = unused -> value.doubleValue();
        if (id.endsWith("_total")) {
            FunctionCounter.builder(id, registry, reading)
                    .description(help)
                    .tags(tags)
                    .register(registry);
        } else {
            Gauge.builder(id, registry, reading).description(help).tags(tags).register(registry);
        }
    }
}
