package io.cardwire.app.reader.bdx118;

import io.cardwire.app.convert.Capture;
import io.cardwire.app.convert.Codec;
import io.cardwire.app.convert.Format;
import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.tool.LayoutFrames;
import io.cardwire.card.CardEvent;
import java.io.IOException;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.camel.util.URISupport;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A BDX118's field frames in one layout. */
final class Bdx118Codec implements Codec {
    private final LayoutFrames format;

    /** A binary prefix could pass for a byte-order mark. */
    private final boolean framedByText;

    /** The BDX118's format, and its options in {@code decode} and {@code encode}. */
    static final class Arguments implements Supplier<List<Format>> {
        @Mixin
        LayoutSource whole = new LayoutSource();

        @Option(
                names = "--layout",
                paramLabel = "OPTIONS",
                description = "bdx118: changes to the layout, as in a URI: 'fields=1,7&checksum=crc16'.")
        String changes = "";

        @Override
        public List<Format> get() {
            return List.of(new Format(
                    "bdx118",
                    "bdx118",
                    List.of("--preset", "--from", "--layout", "--hex"),
                    hex -> new Bdx118Codec(layout(whole, changes))));
        }
    }

    private Bdx118Codec(Bdx118Layout layout) {
        this.format = new LayoutFrames(layout);
        framedByText = Stream.of("prefix", "separator1", "separator2", "postfix", "terminator", "errorPrefix")
                .map(layout.options()::get)
                .allMatch(bytes -> bytes != null && bytes.matches("none|((?!00)[0-7].)*"));
    }

    /** A preset or a saved layout, with the changes that a URI's query spells. */
    private static Bdx118Layout layout(LayoutSource whole, String query) {
        Bdx118Layout base = whole.layoutOrFactory();
        Map<String, String> changes = new HashMap<>();
        try {
            URISupport.parseQuery(query.substring(query.indexOf('?') + 1))
                    .forEach((option, value) -> changes.put(option, value.toString()));
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException("--layout takes options as in a URI, such as 'fields=1,7&fieldId=true'");
        }
        changes.remove("layout"); // so that the URI of a declared layout can be pasted whole
        if (whole.isGiven() && changes.containsKey("preset")) {
            throw new IllegalArgumentException("--layout names a preset; leave --preset and --from out");
        }
        return base.with(changes);
    }

    @Override
    public void decode(Capture capture) throws IOException {
        capture.stream(format.captureDecoder(), framedByText);
    }

    @Override
    public List<byte[]> encode(String line, Supplier<CardEvent> card) {
        byte[] frames = format.write(card.get());
        return frames.length == 0 ? List.of() : List.of(frames);
    }
}
