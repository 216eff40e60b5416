package io.cardwire.bdx118.dataformat;

import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.internal.LayoutSupply;
import io.cardwire.bdx118.internal.protocol.frames.EventWriter;
import io.cardwire.bdx118.internal.protocol.frames.FrameDecoder;
import io.cardwire.bdx118.internal.protocol.frames.Grammar;
import io.cardwire.bdx118.internal.protocol.layout.LayoutOptions;
import io.cardwire.card.CardEvent;
import io.cardwire.card.camel.CardBodies;
import io.cardwire.card.camel.CardDataFormat;
import io.cardwire.card.rules.CardOptions;
import io.cardwire.card.rules.Supply;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.spi.annotations.Dataformat;
import org.apache.camel.util.URISupport;

/** Converts between a BDX118's frames and card events. If a route refers to it by name, it has the factory layout. */
@Dataformat("bdx118")
public final class Bdx118DataFormat extends CardDataFormat {
    private Grammar grammar;

    public Bdx118DataFormat() {
        this(Bdx118Layout.factory());
    }

    /** @throws IllegalArgumentException if the layout's fields cannot be told apart */
    public Bdx118DataFormat(Bdx118Layout layout) {
        super("bdx118");
        grammar = new Grammar(layout.parts());
    }

    @Override
    public String getDataFormatName() {
        return "bdx118";
    }

    /** The layout as the query of an endpoint URI, for beans that are declared in YAML or properties. */
    public void setOptions(String query) throws URISyntaxException {
        Map<String, String> options = new HashMap<>();
        URISupport.parseQuery(query).forEach((option, value) -> options.put(option, value.toString()));
        grammar = new Grammar(LayoutOptions.parse(options));
    }

    @Override
    protected Supply supply(CardOptions options) {
        return LayoutSupply.of(grammar.layout(), "in the property options, and on the reader");
    }

    @Override
    protected void decode(InputStream in, java.util.function.Consumer<CardEvent.Builder> events) throws IOException {
        feed(FrameDecoder.forCapture(grammar), in, events);
    }

    @Override
    public void marshal(Exchange exchange, Object body, OutputStream out) throws IOException {
        for (CardEvent event : CardBodies.cards(exchange, body)) {
            byte[] frames = new EventWriter(grammar).write(event);
            requireCheckDigits(event);
            out.write(frames);
        }
    }
}
