package io.cardwire.app.web;

import io.cardwire.card.EventType;
import io.cardwire.card.json.JsonWriter;
import io.cardwire.relay.Relay;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** All that the page shows, as JSON. */
record StateView(
        HealthReport report, RecentEvents recent, Function<DeviceStatus, List<DemoButton>> buttons, boolean revealed) {
    String toJson() {
        return new JsonWriter()
                .flag("running", report.running())
                .objects("readers", report.devices(), this::writeReader)
                .objects("relays", report.relays(), StateView::writeRelay)
                .objects("outboxes", List.copyOf(report.outboxes().values()), StateView::writeOutbox)
                .objects("events", recent.latest(), new EventView(revealed)::write)
                .finish();
    }

    private void writeReader(JsonWriter json, DeviceStatus device) {
        HealthEntry health = device.health();
        boolean connected = health.figures.getOrDefault(Metric.LINK_UP, 0).intValue() == 1;
        String problem = detail(health, "problem");
        boolean works = connected && problem == null;
        RecentEvents.Entry latest = recent.latestOf(device.name());
        writeState(json, works ? "good" : "bad", Advice.ofReader(connected, problem));
        json.text("name", device.name())
                .text("endpoint", device.endpoint())
                .flag("connected", connected)
                .text("problem", problem)
                .flag("cardOut", latest != null && latest.event().event() == EventType.REMOVED)
                .number("reads", health.figures.getOrDefault(Metric.READS, 0))
                .number("errors", health.errors.values().stream().reduce(0L, Long::sum))
                .number("reconnects", health.figures.get(Metric.RECONNECTS))
                .objects(
                        "buttons",
                        buttons.apply(device),
                        (button, action) -> button.text("label", action.label()).flag("fault", action.fault()));
        if (recent.hasShownBalance(device.name())) {
            json.texts("display", new DisplayView(works ? latest : null, revealed).cells());
        }
    }

    private static void writeRelay(JsonWriter json, Relay relay) {
        String problem = detail(HealthReport.of(relay), "problem");
        boolean on = relay.isOn();
        json.text("port", relay.port())
                .text("contact", relay.contact())
                .text("problem", problem)
                .number("pulses", relay.pulses());
        writeState(json, problem != null ? "bad" : on ? "good" : "idle", Advice.ofRelay(problem == null, on));
    }

    /** An outbox that is not open has none of these figures. */
    private static void writeOutbox(JsonWriter json, HealthEntry outbox) {
        Number age = outbox.figures.get(Metric.OLDEST_AGE);
        String problem = detail(outbox, "problem");
        String deliveryProblem = detail(outbox, "deliveryProblem");
        long setAside = outbox.figures.getOrDefault(Metric.SET_ASIDE, 0).longValue();
        String tone = deliveryProblem != null || setAside > 0 ? "doubtful" : "good";
        json.text("folder", outbox.details.get("folder"))
                .text("problem", problem)
                .text("deliveryProblem", deliveryProblem)
                .number("backlog", outbox.figures.get(Metric.BACKLOG))
                .number("oldestSeconds", age == null ? null : age.longValue())
                .number("delivered", outbox.figures.get(Metric.DELIVERED))
                .number("setAside", outbox.figures.get(Metric.SET_ASIDE))
                .number("bytes", outbox.figures.get(Metric.USED_BYTES))
                .number("maxBytes", outbox.figures.get(Metric.LIMIT_BYTES));
        writeState(json, problem == null ? tone : "bad", Advice.ofOutbox(problem, deliveryProblem, setAside));
    }

    private static void writeState(JsonWriter json, String tone, Advice advice) {
        advice.write(json.text("tone", tone).text("state", advice.title()));
    }

    private static @Nullable String detail(HealthEntry entry, String name) {
        return Objects.toString(entry.details.get(name), null);
    }
}
