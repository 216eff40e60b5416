package io.cardwire.app.reader.idgetter;

import io.cardwire.app.convert.Blocks;
import io.cardwire.app.convert.CardLine;
import io.cardwire.app.convert.Codec;
import io.cardwire.app.convert.Decoding;
import io.cardwire.app.convert.EventOutput;
import io.cardwire.app.convert.FrameStream;
import io.cardwire.app.convert.HexLines;
import io.cardwire.card.CardEvent;
import io.cardwire.card.EventType;
import io.cardwire.idgetter.IdGetterEncoding;
import io.cardwire.idgetter.internal.EdgeClock;
import io.cardwire.idgetter.internal.protocol.IdGetterEncoder;
import io.cardwire.idgetter.internal.protocol.IdGetterParser;
import io.cardwire.idgetter.internal.protocol.WireFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The IDGetter's line, Wiegand and mag swipe. */
public final class IdGetterCodec implements Codec {
    private final WireFormat wire;
    private final boolean hex;
    private final boolean packed;
    private final EdgeClock clock = new EdgeClock();

    public IdGetterCodec(WireFormat wire, boolean hex) {
        this.wire = wire;
        this.hex = hex;
        packed = wire.encoding() == IdGetterEncoding.PACKED;
    }

    @Override
    public String device() {
        return "idgetter";
    }

    @Override
    public boolean readsText() {
        return hex || !packed;
    }

    @Override
    public Decoding decoding(EventOutput events) {
        if (!packed) {
            return new FrameStream(wire.captureDecoder(), events);
        }
        Decoding frames = frame -> events.add(IdGetterParser.readPacked(wire, frame));
        int bits =
                switch (wire.format()) {
                    case WIEGAND26 -> 26;
                    case WIEGAND42 -> 42;
                    default -> 85;
                };
        return hex ? HexLines.ofMessages(frames, events) : Blocks.of((bits + 7) / 8, frames);
    }

    @Override
    public List<byte[]> encode(String line, @Nullable String cardType) {
        CardEvent event = CardLine.parse(line, cardType);
        if (event.event() == EventType.REMOVED) {
            return List.of();
        }
        IdGetterEncoder writer = new IdGetterEncoder(wire);
        String symbols = writer.symbols(event);
        byte[] frame = packed ? writer.bytes(symbols, 0) : writer.line(symbols, clock.nextFrame());
        return List.of(hex ? HexLines.write(frame) : frame);
    }
}
