package io.cardwire.app.status;

import io.cardwire.card.internal.EventCounts;
import io.cardwire.card.internal.ReaderConsumer;
import io.cardwire.card.internal.ReaderEndpoint;
import io.cardwire.serial.internal.PortConsumer;
import io.cardwire.serial.internal.PortEndpoint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.apache.camel.CamelContext;
import org.apache.camel.Route;
import org.apache.camel.util.StringHelper;
import org.jspecify.annotations.Nullable;

/** A reader, or another serial device that a route listens to. Several routes can listen under one name. */
public record Device(String name, List<PortConsumer<?>> consumers) {
    public static List<Device> of(CamelContext context) {
        Map<String, List<PortConsumer<?>>> named = new LinkedHashMap<>();
        for (Route route : context.getRoutes()) {
            if (route.getConsumer() instanceof PortConsumer<?> consumer) {
                String name =
                        consumer.getEndpoint() instanceof ReaderEndpoint reader ? reader.readerName() : port(consumer);
                named.computeIfAbsent(name, unused -> new ArrayList<>()).add(consumer);
            }
        }
        return named.entrySet().stream()
                .map(entry -> new Device(entry.getKey(), List.copyOf(entry.getValue())))
                .toList();
    }

    /** The scheme and the port, without options. */
    public String endpoint() {
        PortConsumer<?> first = consumers.get(0);
        return StringHelper.before(first.getEndpoint().getEndpointUri(), ":") + ":" + port(first);
    }

    /** What keeps the device from being ready, as its health check says it. */
    public @Nullable String problem() {
        return Objects.toString(Check.of(this).data().get("problem"), null);
    }

    boolean readsCards() {
        return consumers.stream().anyMatch(ReaderConsumer.class::isInstance);
    }

    public boolean isLinkUp() {
        return consumers.stream().allMatch(consumer -> consumer.portStatus().open());
    }

    public long reconnects() {
        return total(consumer -> consumer.portStatus().reconnects());
    }

    public long count(ToLongFunction<EventCounts> which) {
        return total(consumer -> consumer instanceof ReaderConsumer reader ? which.applyAsLong(reader.counts()) : 0);
    }

    /** Routes on one port see the same cards, so each port counts once. */
    private long total(ToLongFunction<PortConsumer<?>> value) {
        Map<String, Long> byPort = new HashMap<>();
        consumers.forEach(consumer -> byPort.merge(port(consumer), value.applyAsLong(consumer), Math::max));
        return byPort.values().stream().mapToLong(Long::longValue).sum();
    }

    private static String port(PortConsumer<?> consumer) {
        return ((PortEndpoint) consumer.getEndpoint()).portName();
    }
}
