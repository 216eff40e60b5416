package io.cardwire.app.web;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.EventType;
import io.cardwire.card.camel.EventCounts;
import io.cardwire.card.json.JsonWriter;
import io.cardwire.outbox.spi.OutboxStatus;
import io.cardwire.relay.Relay;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** All that the page shows, as JSON. */
record StateView(
        HealthReport report, RecentEvents recent, Function<DeviceStatus, List<DemoButton>> buttons, boolean revealed) {
    String toJson() {
        return new JsonWriter()
                .flag("running", report.running())
                .objects("readers", report.devices(), this::writeReader)
                .objects("relays", report.relays(), StateView::writeRelay)
                .objects("outboxes", report.outboxes(), StateView::writeOutbox)
                .objects("events", recent.latest(), new EventView(revealed)::write)
                .finish();
    }

    private void writeReader(JsonWriter json, DeviceStatus device) {
        String problem = device.health().problem();
        boolean connected = device.isConnected();
        RecentEvents.Entry latest = recent.latestOf(device.name());
        long errors = Stream.of(ErrorKind.values())
                .mapToLong(kind -> device.count(counts -> counts.errors(kind)))
                .sum();
        Advice.ofReader(connected, problem).write(json);
        json.text("name", device.name())
                .text("endpoint", device.endpoint())
                .flag("connected", connected)
                .text("problem", problem)
                .flag("cardOut", latest != null && latest.event().event() == EventType.REMOVED)
                .number("reads", device.count(EventCounts::reads))
                .number("errors", errors)
                .number("reconnects", device.reconnects())
                .objects(
                        "buttons",
                        buttons.apply(device),
                        (button, action) -> button.text("label", action.label()).flag("fault", action.fault()));
        if (recent.hasShownBalance(device.name())) {
            json.texts("display", new DisplayView(connected && problem == null ? latest : null, revealed).cells());
        }
    }

    private static void writeRelay(JsonWriter json, Relay relay) {
        String problem = HealthEntry.of(relay).problem();
        json.text("port", relay.port())
                .text("contact", relay.contact())
                .text("problem", problem)
                .number("pulses", relay.pulses());
        Advice.ofRelay(problem == null, relay.isOn()).write(json);
    }

    private static void writeOutbox(JsonWriter json, OutboxStatus outbox) {
        json.text("folder", outbox.folder())
                .text("problem", outbox.problem())
                .text("deliveryProblem", outbox.deliveryProblem());
        if (HealthReport.isOpen(outbox)) {
            json.number("backlog", outbox.backlog())
                    .number("oldestSeconds", outbox.oldestAge().toSeconds())
                    .number("delivered", outbox.delivered())
                    .number("setAside", outbox.setAside())
                    .number("bytes", outbox.bytes())
                    .number("maxBytes", outbox.maxBytes());
        }
        Advice.of(outbox).write(json);
    }
}
