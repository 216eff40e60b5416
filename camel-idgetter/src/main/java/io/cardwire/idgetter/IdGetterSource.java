package io.cardwire.idgetter;

import io.cardwire.card.CardEvent;
import io.cardwire.device.Sink;
import io.cardwire.idgetter.internal.protocol.WireFormat;
import io.cardwire.serial.port.Port;
import io.cardwire.serial.reader.PortCardSource;
import io.cardwire.serial.reader.ReaderSession;
import org.jspecify.annotations.Nullable;

/** Decodes a port for one route. */
final class IdGetterSource extends PortCardSource {
    private final IdGetterEndpoint endpoint;
    private final WireFormat wire;
    private @Nullable ReaderSession session;

    IdGetterSource(IdGetterEndpoint endpoint, WireFormat wire) {
        super(endpoint.port(), endpoint.getReaderOptions());
        this.wire = wire;
        this.endpoint = endpoint;
    }

    @Override
    protected Runnable subscribe(Port port, Sink<CardEvent.Builder> sink) {
        ReaderSession decoding =
                new ReaderSession(wire.lineDecoder(endpoint.getConfiguration().getCardTimeout()));
        decoding.add(sink, endpoint.presence());
        session = decoding;
        port.addListener(decoding);
        return () -> port.removeListener(decoding);
    }

    @Override
    public boolean removalFollows() {
        return session != null && session.holdsCard();
    }
}
