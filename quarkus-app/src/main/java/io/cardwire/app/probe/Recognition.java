package io.cardwire.app.probe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.app.reader.bdx118.Bdx118Dialect;
import io.cardwire.app.reader.idgetter.IdGetterDialect;
import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.internal.protocol.frames.FrameDecoder;
import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.internal.CardDecoder;
import io.cardwire.idgetter.IdGetterEncoding;
import io.cardwire.idgetter.IdGetterFormat;
import io.cardwire.idgetter.internal.protocol.WireFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells from a card's bytes which reader sent them, by trying each of the components' decoders. */
public final class Recognition {
    private static final Pattern LINE_OFFSET = Pattern.compile("(?<![\\w.])\\d{1,3}(?![\\w.])");
    private static final int MAX_LINE_OFFSETS = 4;

    private Recognition() {}

    /** Each dialect that reads all of these bytes without a fault. More than one: the bytes do not decide. */
    static List<Dialect> of(String heard) {
        String bytes = heard.replaceFirst("^[\\x00\\x1C\\x80-\\xFF]{1,16}(?=[\\x02\\d])", ""); // from switching on
        List<Dialect> presets = Stream.of(Bdx118Layout.factory(), Bdx118Layout.safe(), Bdx118Layout.door())
                .map(Bdx118Dialect::of)
                .filter(preset -> fits(FrameDecoder.forCapture(preset.grammar()), bytes))
                .map(Dialect.class::cast)
                .toList();
        // Only a BDX118 ends with LF CR, and its one field may well be a number.
        if (!presets.isEmpty() || bytes.endsWith("\n\r") || !(bytes.endsWith("\n") || bytes.endsWith("\r"))) {
            return presets;
        }
        if (fits(IdGetterDialect.RS232.wire().captureDecoder(), bytes)) {
            return List.of(IdGetterDialect.RS232);
        }
        List<WireFormat> fitting = converters(bytes).stream()
                .filter(wire -> fits(wire.captureDecoder(), bytes))
                .toList();
        return fitting.stream().<Dialect>map(IdGetterDialect::new).toList();
    }

    private static List<WireFormat> converters(String bytes) {
        List<WireFormat> wires = new ArrayList<>();
        for (IdGetterFormat format : List.of(IdGetterFormat.WIEGAND26, IdGetterFormat.WIEGAND42)) {
            Stream.of(IdGetterEncoding.BITS, IdGetterEncoding.HEX_FRAME, IdGetterEncoding.HEX, IdGetterEncoding.DECIMAL)
                    .forEach(encoding -> wires.add(new WireFormat(format, encoding, null)));
        }
        wires.add(new WireFormat(IdGetterFormat.WIEGAND26, IdGetterEncoding.FACILITY_CARD, null));
        wires.add(new WireFormat(IdGetterFormat.MAG_SWIPE, IdGetterEncoding.BITS, null));
        for (WireFormat.Pins pins : pins(bytes)) {
            Stream.of(IdGetterFormat.WIEGAND26, IdGetterFormat.WIEGAND42, IdGetterFormat.MAG_SWIPE)
                    .forEach(format -> wires.add(new WireFormat(format, IdGetterEncoding.GPIOMON, pins)));
        }
        return wires;
    }

    /** The pairs of small numbers in the text; the frame's parity tells which wire is which. */
    private static List<WireFormat.Pins> pins(String bytes) {
        List<Integer> offsets = LINE_OFFSET
                .matcher(bytes)
                .results()
                .map(number -> Integer.valueOf(number.group()))
                .distinct()
                .limit(MAX_LINE_OFFSETS)
                .toList();
        return offsets.stream()
                .flatMap(d0 ->
                        offsets.stream().filter(d1 -> !d1.equals(d0)).map(d1 -> new WireFormat.Pins(d0, d1, null)))
                .toList();
    }

    /** A reader's own report of a bad card shows its dialect as well as a read does. */
    private static boolean fits(CardDecoder decoder, String bytes) {
        List<CardEvent.Builder> events = new ArrayList<>();
        decoder.feed(bytes.getBytes(ISO_8859_1), bytes.length(), 0, events::add);
        decoder.end(events::add);
        return !events.isEmpty()
                && events.stream()
                        .map(event -> event.build().error())
                        .allMatch(error -> error == null || error.kind() == ErrorKind.READER);
    }

    /** Mostly printable, which leaves room for accents and framing bytes. */
    public static boolean isText(String bytes) {
        long printable = bytes.chars()
                .filter(next -> (next >= ' ' && next <= '~') || next == '\r' || next == '\n' || next == '\t')
                .count();
        return 3 * printable >= 2L * bytes.length();
    }

    /** What to check about bytes that fit nothing. */
    static String advice(String bytes) {
        return isText(bytes)
                ? "Text arrives, but in no format that Cardwire knows unasked. A BDX118 with a layout of its own must"
                        + " be asked for it: take the card out, switch the reader off and on, and connect its RxD."
                : "The bytes are garbage, which means a wrong baud rate: try --baud-rate, and over tcp:// the device"
                        + " server's setting. Else check the ground wire, and that the adapter is RS232, not TTL.";
    }
}
