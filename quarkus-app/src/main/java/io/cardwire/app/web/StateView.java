package io.cardwire.app.web;

import io.cardwire.card.internal.camel.EventCounts;
import io.cardwire.card.internal.json.JsonWriter;
import io.cardwire.outbox.internal.OutboxStatus;
import io.cardwire.outbox.internal.Outboxes;
import java.util.List;
import java.util.function.Function;
import org.apache.camel.CamelContext;

/** All that the page shows, as JSON. */
record StateView(CamelContext context, Feed feed, Function<Device, List<DemoAction>> stunts, boolean revealed) {
    String toJson() {
        return new JsonWriter()
                .objects("readers", Device.of(context), this::writeReader)
                .objects("outboxes", Outboxes.of(context).statuses(), StateView::writeOutbox)
                .objects("events", feed.latest(), new EventView(revealed)::write)
                .finish();
    }

    private void writeReader(JsonWriter json, Device device) {
        json.text("name", device.name())
                .text("endpoint", device.endpoint())
                .flag("connected", device.isLinkUp())
                .text("problem", device.problem())
                .number("reads", device.count(EventCounts::reads))
                .number("errors", device.count(EventCounts::errors))
                .number("reconnects", device.reconnects())
                .objects(
                        "buttons",
                        stunts.apply(device),
                        (button, stunt) -> button.text("label", stunt.label()).flag("fault", stunt.fault()));
        if (feed.hasShownBalance(device.name())) {
            json.object(
                    "display",
                    new DisplayView(feed.latestOf(device.name()), revealed),
                    (display, view) -> view.write(display));
        }
    }

    private static void writeOutbox(JsonWriter json, OutboxStatus outbox) {
        json.text("folder", outbox.folder())
                .number("backlog", outbox.backlog())
                .number("oldestSeconds", outbox.oldestAge().toSeconds())
                .number("delivered", outbox.delivered())
                .number("setAside", outbox.setAside())
                .number("bytes", outbox.bytes())
                .number("maxBytes", outbox.maxBytes())
                .text("storeProblem", outbox.storeProblem())
                .text("deliveryProblem", outbox.deliveryProblem());
    }
}
