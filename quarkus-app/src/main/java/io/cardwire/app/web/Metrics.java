package io.cardwire.app.web;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.camel.EventCounts;
import io.cardwire.outbox.spi.OutboxStatus;
import io.cardwire.relay.Relay;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Enters a report's figures in a registry. */
record Metrics(MeterRegistry registry, Tags tags) {
    void addAll(HealthReport report, String version) {
        by("version", version).add("build_info", "1, with the program's version", 1);
        report.devices().forEach(device -> by("reader", device.name()).addDevice(device));
        report.relays()
                .forEach(relay ->
                        by("port", relay.port()).by("contact", relay.contact()).addRelay(relay));
        report.outboxes().forEach(outbox -> by("folder", outbox.folder()).addOutbox(outbox));
    }

    private void addDevice(DeviceStatus device) {
        add("link_up", "1 while the port is open", device.isConnected() ? 1 : 0);
        add("reconnects_total", "Times the port was opened again", device.reconnects());
        if (device.isReader()) {
            add("reads_total", "Cards read", device.count(EventCounts::reads));
            for (ErrorKind kind : ErrorKind.values()) {
                by("kind", kind).add("errors_total", "Cards that gave no read", device.count(all -> all.errors(kind)));
            }
        }
        Map<String, Object> details = device.health().details();
        if (details.get("cardListDigest") instanceof String digest) {
            by("digest", digest).add("card_list_info", "1, with the SHA-256 of the card list in use", 1);
        }
        if (details.get("cards") instanceof Number cards) {
            add("card_list_cards", "Cards on the list in use", cards);
        }
        if (details.get("cardListAgeSeconds") instanceof Number age) {
            add("card_list_age_seconds", "Time since the list's last good fetch", age);
        }
    }

    private void addRelay(Relay relay) {
        add(
                "relay_up",
                "1 while the relay can be switched",
                HealthEntry.of(relay).isUp() ? 1 : 0);
        add("relay_pulses_total", "Times the relay was switched on", relay.pulses());
    }

    private void addOutbox(OutboxStatus outbox) {
        add("outbox_store_failing", "1 while events cannot be stored", outbox.storeProblem() == null ? 0 : 1);
        if (HealthReport.isOpen(outbox)) {
            add("outbox_backlog", "Events that wait for delivery", outbox.backlog());
            add(
                    "outbox_oldest_age_seconds",
                    "How long the oldest has waited",
                    outbox.oldestAge().toMillis() / 1000.0);
            add("outbox_set_aside", "Events that were refused or are unreadable", outbox.setAside());
            add("outbox_delivered_total", "Events that the receiver acknowledged", outbox.delivered());
            add("outbox_used_bytes", "Disk space that events take", outbox.bytes());
            add("outbox_limit_bytes", "Disk space that events may take", outbox.maxBytes());
            add(
                    "outbox_delivery_failing",
                    "1 while delivery is being retried",
                    outbox.deliveryProblem() == null ? 0 : 1);
        }
    }

    private Metrics by(String label, Object value) {
        return new Metrics(registry, tags.and(label, value.toString()));
    }

    private void add(String name, String help, Number value) {
        // Micrometer holds a meter's object weakly and its function strongly, so the function carries the value.
        ToDoubleFunction<MeterRegistry> reading = unused -> value.doubleValue();
        String id = "cardwire_" + name;
        if (name.endsWith("_total")) {
            FunctionCounter.builder(id, registry, reading)
                    .description(help)
                    .tags(tags)
                    .register(registry);
        } else {
            Gauge.builder(id, registry, reading).description(help).tags(tags).register(registry);
        }
    }
}
