package io.cardwire.idgetter.internal.protocol;

import static java.util.Objects.requireNonNull;

import io.cardwire.card.codec.CardDecoder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How cards reach a port: the reader's output, and how a converter or gpiomon encodes it.
 *
 * @param pins needed only for the gpiomon encoding
 */
public record WireFormat(
        Output format, Encoding encoding, @Nullable Pins pins) {

    /** The silence after which the edges of a capture that is still being written count as a whole frame. */
    private static final long CAPTURE_TIMEOUT_MILLIS = 1000;

    /** GPIO line offsets. For mag swipe, d0 is the clock and d1 the data. */
    public record Pins(int d0, int d1, @Nullable Integer presence) {
        public Pins {
            if (d0 < 0 || d1 < 0 || d0 == d1 || (presence != null && (presence == d0 || presence == d1))) {
                throw new IllegalArgumentException(
                        "Options d0, d1 and presence accept different line offsets, from 0 up");
            }
        }

        public static @Nullable Pins of(@Nullable Integer d0, @Nullable Integer d1, @Nullable Integer presence) {
            return d0 == null || d1 == null ? null : new Pins(d0, d1, presence);
        }
    }

    public WireFormat {
        String conflict = conflict(format, encoding);
        if (conflict != null) {
            throw new IllegalArgumentException("Options format and encoding do not go together: " + conflict);
        }
        if (encoding == Encoding.GPIOMON && pins == null) {
            throw new IllegalArgumentException(
                    "Edges need the options d0 and d1: the GPIO line offsets of the two wires");
        }
    }

    /** From the options' enums. They stand beside the endpoint, which needs this package, so they match by name. */
    public static WireFormat of(Enum<?> format, Enum<?> encoding, @Nullable Pins pins) {
        return new WireFormat(Output.valueOf(format.name()), Encoding.valueOf(encoding.name()), pins);
    }

    private static @Nullable String conflict(Output format, Encoding encoding) {
        if (format == Output.RS232) {
            return encoding == Encoding.BITS
                    ? null
                    : "rs232 has no encoding; set format to wiegand26, wiegand42, wiegand or magSwipe";
        }
        return switch (encoding) {
            case BITS, GPIOMON, PACKED -> null;
            case HEX, HEX_FRAME -> format == Output.MAG_SWIPE ? "magSwipe comes as bits or gpiomon" : null;
            case DECIMAL ->
                format == Output.WIEGAND26 || format == Output.WIEGAND42
                        ? null
                        : "decimal needs wiegand26 or wiegand42, as its length does not tell which it is";
            case FACILITY_CARD ->
                format == Output.WIEGAND26 || format == Output.WIEGAND ? null : "facilityCard needs wiegand26";
        };
    }

    /** Every form in which a converter, or gpiomon on one of these pairs of pins, may print frames of one length. */
    public static List<WireFormat> ofConverters(List<Pins> possiblePins) {
        List<WireFormat> wires = new ArrayList<>();
        for (Output format : List.of(Output.WIEGAND26, Output.WIEGAND42, Output.MAG_SWIPE)) {
            for (Encoding encoding : Encoding.values()) {
                if (encoding == Encoding.GPIOMON) {
                    possiblePins.forEach(pins -> wires.add(new WireFormat(format, encoding, pins)));
                } else if (encoding != Encoding.PACKED && conflict(format, encoding) == null) {
                    wires.add(new WireFormat(format, encoding, null));
                }
            }
        }
        return wires;
    }

    /** Whether single bits arrive, and not digits. */
    public boolean carriesBits() {
        return format != Output.RS232
                && switch (encoding) {
                    case BITS, GPIOMON, PACKED, HEX_FRAME -> true;
                    case HEX, DECIMAL, FACILITY_CARD -> false;
                };
    }

    /** Whether Wiegand frames of this many bits are expected. */
    boolean takes(int bits) {
        return (bits == 26 && format != Output.WIEGAND42) || (bits == 42 && format != Output.WIEGAND26);
    }

    Pins requirePins() {
        return requireNonNull(pins);
    }

    /** @param cardTimeout milliseconds of silence after which an unfinished frame is an error */
    public CardDecoder lineDecoder(long cardTimeout) {
        return decoder(false, cardTimeout);
    }

    /** For input that ends in good order, so that its last line needs no line end. */
    public CardDecoder captureDecoder() {
        return decoder(true, CAPTURE_TIMEOUT_MILLIS);
    }

    private CardDecoder decoder(boolean capture, long cardTimeout) {
        LineHandler handler = format == Output.RS232
                ? (line, events) -> events.accept(FourteenDigits.readLine(line))
                : encoding == Encoding.GPIOMON ? new EdgeDecoder(this) : new IdGetterParser(this);
        return new LineDecoder(handler, capture, cardTimeout);
    }
}
