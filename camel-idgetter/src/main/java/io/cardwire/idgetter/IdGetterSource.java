package io.cardwire.idgetter;

import io.cardwire.card.CardEvent;
import io.cardwire.card.camel.internal.PortCardSource;
import io.cardwire.card.camel.internal.ReaderSession;
import io.cardwire.card.internal.list.WatchedCardList;
import io.cardwire.card.internal.rules.IdleSafeguards;
import io.cardwire.device.internal.Sink;
import io.cardwire.idgetter.internal.WireSafeguards;
import io.cardwire.idgetter.internal.lookup.CardResolver;
import io.cardwire.idgetter.internal.protocol.WireFormat;
import io.cardwire.serial.internal.port.Port;
import org.jspecify.annotations.Nullable;

/** Decodes a port for one route. */
final class IdGetterSource extends PortCardSource {
    private final IdGetterEndpoint endpoint;
    private final IdGetterConfiguration options;
    private final WireFormat wire;
    private @Nullable ReaderSession session;

    IdGetterSource(IdGetterEndpoint endpoint, WireFormat wire) {
        super(endpoint.port(), endpoint.getConfiguration());
        this.options = endpoint.getConfiguration();
        this.wire = wire;
        this.endpoint = endpoint;
    }

    @Override
    protected void subscribe(Port port, Sink<CardEvent.Builder> sink) {
        session = new ReaderSession(wire.lineDecoder(options.getCardTimeout()));
        session.add(sink, endpoint.presence());
        port.addListener(session);
    }

    @Override
    protected void detach(Port port) {
        if (session != null) {
            port.removeListener(session);
        }
    }

    @Override
    public WatchedCardList.Lookup lookup() {
        return CardResolver::in;
    }

    @Override
    public void findIdleSafeguards(IdleSafeguards found) {
        WireSafeguards.find(wire, found);
        if (options.getPseudonymSecret() != null) {
            found.option(
                    "pseudonymSecret",
                    "an IDGetter sends no national number, and cardNumber is not replaced; leave it out");
        }
        if (options.getBias() != null && !endpoint.isGpio()) {
            found.option("bias", "only a gpio: port sets it; leave it out");
        }
        if ((options.getD0() != null || options.getD1() != null) && wire.encoding() != IdGetterEncoding.GPIOMON) {
            found.option(
                    options.getD0() != null ? "d0" : "d1",
                    "only edges have line offsets; set encoding=gpiomon, or leave out d0 and d1");
        }
    }
}
