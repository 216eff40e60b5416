package io.cardwire.idgetter;

import io.cardwire.card.internal.camel.CardBodies;
import io.cardwire.idgetter.internal.EdgeClock;
import io.cardwire.idgetter.internal.protocol.IdGetterEncoder;
import io.cardwire.serial.internal.camel.PortProducer;
import java.util.List;
import org.apache.camel.Exchange;

/** Writes a card as an IDGetter would. The body stays as it is. */
final class IdGetterProducer extends PortProducer {
    private final IdGetterEncoder writer;
    private final EdgeClock clock = new EdgeClock();

    IdGetterProducer(IdGetterEndpoint endpoint, IdGetterEncoder writer) {
        super(endpoint.port());
        this.writer = writer;
    }

    @Override
    public void process(Exchange exchange) throws Exception {
        // All are encoded first, so that a list with a wrong card in it sends nothing.
        List<String> frames = CardBodies.cards(exchange, exchange.getMessage().getBody()).stream()
                .map(writer::symbols)
                .toList();
        for (String frame : frames) {
            port().write(writer.line(frame, clock.nextFrame()));
        }
    }
}
