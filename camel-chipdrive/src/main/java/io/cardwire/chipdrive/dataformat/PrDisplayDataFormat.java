package io.cardwire.chipdrive.dataformat;

import io.cardwire.card.BalanceRecord;
import io.cardwire.card.CardEvent;
import io.cardwire.card.apps.balance.DisplayResponses;
import io.cardwire.card.camel.CardBodies;
import io.cardwire.card.camel.CardDataFormat;
import io.cardwire.card.camel.CardMessages;
import io.cardwire.card.rules.CardOptions;
import io.cardwire.card.rules.Supply;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.apache.camel.Exchange;
import org.apache.camel.spi.annotations.Dataformat;
import org.jspecify.annotations.Nullable;

/**
 * The Balance Reader's APDUs, one to a message, as nothing marks where a response ends. A command is a
 * {@link PrDisplayCommand}; a response is a {@link CardEvent} with one record in its balance.
 */
@Dataformat("prDisplay")
public final class PrDisplayDataFormat extends CardDataFormat {
    private @Nullable Integer recordNumber;

    public PrDisplayDataFormat() {
        super("chipdrive");
    }

    @Override
    public String getDataFormatName() {
        return "prDisplay";
    }

    @Override
    public Object unmarshal(Exchange exchange, InputStream in) throws IOException {
        byte[] apdu = in.readNBytes(DisplayResponses.MAX_BYTES + 1);
        List<CardEvent.Builder> events = new ArrayList<>();
        PrDisplayCommand command = DisplayMessages.read(apdu, recordNumber, events::add);
        if (command == null) {
            return deliver(exchange, events);
        }
        CardMessages.clearHeaders(exchange.getMessage());
        return command;
    }

    @Override
    protected Supply supply(CardOptions options) {
        String reason = "a balance has no card number and no eID; leave it out";
        return Supply.ALL.withoutEid(reason).withoutNumber(reason);
    }

    @Override
    protected void decode(InputStream in, Consumer<CardEvent.Builder> events) throws IOException {
        events.accept(DisplayMessages.response(in.readAllBytes(), recordNumber));
    }

    @Override
    public void marshal(Exchange exchange, @Nullable Object body, OutputStream out) throws IOException {
        Object item = body instanceof List<?> list && list.size() == 1 ? list.get(0) : body;
        List<byte[]> apdus = item instanceof BalanceRecord record
                ? List.of(DisplayResponses.encode(record))
                : DisplayMessages.apdus(message(exchange, item), recordNumber);
        if (apdus.size() != 1) {
            throw new IllegalArgumentException("A response holds one record, and " + apdus.size()
                    + " were found; split the balance's records, or set recordNumber to one of them");
        }
        out.write(apdus.get(0));
    }

    private static Object message(Exchange exchange, @Nullable Object body) {
        if (body instanceof PrDisplayCommand || body instanceof CardEvent) {
            return body;
        }
        String text = body instanceof Collection<?> ? "" : CardBodies.text(exchange, body);
        if (!text.startsWith("{")) {
            throw new IllegalArgumentException("The body must be one PrDisplayCommand or CardEvent, or its JSON");
        }
        return DisplayMessages.parse(text);
    }

    public @Nullable Integer getRecordNumber() {
        return recordNumber;
    }

    /** The record that was asked for: a response to another is an error, and of an event's records this one is written. */
    public void setRecordNumber(@Nullable Integer recordNumber) {
        this.recordNumber = recordNumber;
    }
}
