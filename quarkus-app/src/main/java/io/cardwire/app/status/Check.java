package io.cardwire.app.status;

import io.cardwire.app.http.Reply;
import io.cardwire.card.internal.json.JsonWriter;
import io.cardwire.outbox.internal.OutboxStatus;
import io.cardwire.serial.internal.PortConsumer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.health.HealthCheck;

/** One entry of a health reply, in MicroProfile Health's form. */
record Check(String name, boolean up, Map<String, Object> data) {
    /** Camel's own check of the device's first consumer that is down, if one is. */
    static Check of(Device device) {
        Map<String, Object> data = new LinkedHashMap<>();
        for (PortConsumer<?> consumer : device.consumers()) {
            HealthCheck check = consumer.getHealthCheck();
            if (check != null) {
                HealthCheck.Result result = check.call();
                data.putAll(result.getDetails());
                if (result.getState() == HealthCheck.State.DOWN) {
                    return new Check(device.name(), false, data);
                }
            }
        }
        return new Check(device.name(), device.isLinkUp(), data);
    }

    /** A receiver that is down leaves the box ready: that is what the outbox is for. */
    static Check of(OutboxStatus outbox) {
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("folder", outbox.folder());
        data.put("backlog", outbox.backlog());
        data.put("setAside", outbox.setAside());
        data.compute("problem", (key, absent) -> outbox.storeProblem());
        data.compute("deliveryProblem", (key, absent) -> outbox.deliveryProblem());
        return new Check("outbox", outbox.storeProblem() == null, data);
    }

    static Reply reply(List<Check> checks) {
        boolean up = checks.stream().allMatch(Check::up);
        String json = new JsonWriter()
                .text("status", status(up))
                .objects("checks", checks, Check::write)
                .finish();
        return new Reply(up ? 200 : 503, "application/json", json);
    }

    private static void write(JsonWriter json, Check check) {
        json.text("name", check.name())
                .text("status", status(check.up()))
                .object("data", check.data().isEmpty() ? null : check.data(), Check::writeData);
    }

    private static void writeData(JsonWriter json, Map<String, Object> data) {
        data.forEach((key, value) -> {
            if (value instanceof Number number) {
                json.number(key, number);
            } else {
                json.text(key, value);
            }
        });
    }

    private static String status(boolean up) {
        return up ? "UP" : "DOWN";
    }
}
