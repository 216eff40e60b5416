package io.cardwire.bdx118.dataformat;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.internal.protocol.FrameDecoder;
import io.cardwire.bdx118.internal.protocol.FrameWriter;
import io.cardwire.bdx118.internal.protocol.Grammar;
import io.cardwire.bdx118.internal.protocol.LayoutOptions;
import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.EventType;
import io.cardwire.card.internal.CardBodies;
import io.cardwire.card.internal.CardDataFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.spi.annotations.Dataformat;
import org.apache.camel.util.URISupport;

/** Between a BDX118's field frames and card events. By name it has the factory's layout. */
@Dataformat("bdx118")
public class Bdx118DataFormat extends CardDataFormat {
    private Grammar grammar;

    public Bdx118DataFormat() {
        this(Bdx118Layout.factory());
    }

    /** @throws IllegalArgumentException if the layout's fields cannot be told apart */
    public Bdx118DataFormat(Bdx118Layout layout) {
        super("bdx118");
        grammar = new Grammar(LayoutOptions.parse(layout.options()));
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
    protected void decode(InputStream in, java.util.function.Consumer<CardEvent.Builder> events) throws IOException {
        feed(FrameDecoder.forCapture(grammar), in, events);
    }

    @Override
    public void marshal(Exchange exchange, Object body, OutputStream out) throws IOException {
        for (CardEvent event : CardBodies.cards(exchange, body)) {
            out.write(encode(event));
        }
    }

    private byte[] encode(CardEvent event) throws IOException {
        FrameWriter writer = new FrameWriter(grammar.layout());
        CardError error = event.error();
        if (error != null) {
            return writer.error(requireNonNullElse(error.code(), "000000"));
        }
        if (event.event() == EventType.REMOVED) {
            return new byte[0];
        }
        if (requireNonNullElse(event.cardType(), CardType.EID) != CardType.EID) {
            throw new IllegalArgumentException("A BDX118 reads only eID cards, not " + event.cardType());
        }
        byte[] frames = writer.card(event);
        requireReadable(frames);
        return frames;
    }

    /** Card text that holds the postfix, or a gap in a layout without ids, would shift values into other fields. */
    private void requireReadable(byte[] frames) throws IOException {
        List<CardEvent> readBack = new ArrayList<>();
        decode(new ByteArrayInputStream(frames), event -> readBack.add(event.build()));
        CardError error = readBack.isEmpty() ? null : readBack.get(0).error();
        if (readBack.size() != 1 || error != null) {
            throw new IllegalArgumentException("This card could not be read back from this layout"
                    + (error == null ? "" : " (" + error.message() + ")")
                    + ". Give the event every field of the layout, or set fieldId and length");
        }
    }
}
