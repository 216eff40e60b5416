package io.cardwire.app.reader.idgetter;

import io.cardwire.app.convert.Capture;
import io.cardwire.app.convert.Codec;
import io.cardwire.app.convert.Format;
import io.cardwire.card.CardEvent;
import io.cardwire.card.EventType;
import io.cardwire.device.Options;
import io.cardwire.idgetter.IdGetterEncoding;
import io.cardwire.idgetter.IdGetterFormat;
import io.cardwire.idgetter.tool.Wire;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The IDGetter's line, Wiegand and mag swipe. */
record IdGetterCodec(Wire wire) implements Codec {
    /** The IDGetter's formats, and their options in {@code decode} and {@code encode}. */
    static final class Arguments implements Supplier<List<Format>> {
        private static final List<String> OF_FRAMES = List.of("--card-type", "--encoding", "--d0", "--d1", "--hex");

        @Option(
                names = "--encoding",
                paramLabel = "ENCODING",
                completionCandidates = Encodings.class,
                description =
                        "Wiegand and magSwipe: how a frame is written. One of ${COMPLETION-CANDIDATES}. The default is bits.")
        String encoding = "bits";

        @Option(names = "--d0", paramLabel = "N", description = "With gpiomon: the line offset of D0, or of the clock.")
        @Nullable
        Integer d0;

        @Option(names = "--d1", paramLabel = "N", description = "With gpiomon: the line offset of D1, or of the data.")
        @Nullable
        Integer d1;

        @Override
        public List<Format> get() {
            return List.of(
                    new Format("idgetter", "idgetter", List.of("--card-type"), hex -> codec(IdGetterFormat.RS232, hex)),
                    new Format("wiegand26", "idgetter", OF_FRAMES, hex -> codec(IdGetterFormat.WIEGAND26, hex)),
                    new Format("wiegand42", "idgetter", OF_FRAMES, hex -> codec(IdGetterFormat.WIEGAND42, hex)),
                    new Format("magSwipe", "idgetter", OF_FRAMES, hex -> codec(IdGetterFormat.MAG_SWIPE, hex)));
        }

        private Codec codec(IdGetterFormat output, boolean hex) {
            IdGetterEncoding chosen = Options.choice("--encoding", encoding, IdGetterEncoding.class);
            if (hex && chosen != IdGetterEncoding.PACKED) {
                throw new IllegalArgumentException(
                        "--hex goes with --encoding packed; for a Wiegand code in hex, use --encoding hex");
            }
            if ((d0 != null || d1 != null) && chosen != IdGetterEncoding.GPIOMON) {
                throw new IllegalArgumentException("--d0 and --d1 go with --encoding gpiomon");
            }
            return new IdGetterCodec(new Wire(output, chosen, d0, d1));
        }
    }

    static final class Encodings implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.of(IdGetterEncoding.values()).map(Options::spelling).iterator();
        }
    }

    @Override
    public void decode(Capture capture) throws IOException {
        if (wire.isPacked()) {
            capture.messages(wire.packedBytes(), Long.MAX_VALUE, frame -> capture.add(wire.readPacked(frame)));
        } else {
            capture.stream(wire.captureDecoder(), true);
        }
    }

    @Override
    public List<byte[]> encode(String line, Supplier<CardEvent> card) {
        CardEvent event = card.get();
        return event.event() == EventType.REMOVED ? List.of() : List.of(wire.write(event));
    }

    @Override
    public List<String> doubts(CardEvent event) {
        if (Wire.codeFits(event)) {
            return List.of();
        }
        return List.of(
                event.cardNumber() == null
                        ? "the wiegand code is not one that a card of this type gives; correct it"
                        : "the wiegand code is not the one that cardNumber gives, and is passed over; correct one of them");
    }
}
