package io.cardwire.bdx118.tool;

import static java.util.stream.Collectors.joining;

import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.internal.protocol.frames.FrameWriter;
import io.cardwire.bdx118.internal.protocol.frames.Grammar;
import io.cardwire.bdx118.internal.protocol.layout.Checksum;
import io.cardwire.bdx118.internal.protocol.layout.ErrorFormat;
import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.bdx118.internal.protocol.layout.LayoutOptions;
import io.cardwire.card.CardEvent;
import io.cardwire.card.SampleCards;
import io.cardwire.card.eid.EidField;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A layout in words, as lines for {@code bdx118 show}. */
public final class LayoutText {
    private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();
    private static final int HEX_BYTES_PER_LINE = 18;

    private final Layout parts;

    public LayoutText(Bdx118Layout layout) {
        parts = layout.parts();
    }

    /** Each option with its value. */
    public List<String> options() {
        return LayoutOptions.of(parts).entrySet().stream()
                .map(option -> row(option.getKey(), option.getValue()))
                .toList();
    }

    /** A made-up card and an error, as text and in hex. */
    public List<String> sample() {
        FrameWriter writer = new FrameWriter(parts);
        CardEvent card = SampleCards.eids().get(0);
        List<String> lines = new ArrayList<>();
        parts.fields().forEach(field -> addFrame(lines, field.toString(), writer.field(card, field)));
        addFrame(lines, "(error)", writer.error("01A2B3"));
        return lines;
    }

    private static void addFrame(List<String> lines, String name, byte[] frame) {
        lines.add(row(name, frame.length == 0 ? "nothing" : text(frame)));
        for (int from = 0; from < frame.length; from += HEX_BYTES_PER_LINE) {
            lines.add(row("", HEX.formatHex(frame, from, Math.min(frame.length, from + HEX_BYTES_PER_LINE))));
        }
    }

    /** Whether it lacks what notices a changed letter or a lost field. */
    public boolean isWeak() {
        return parts.checksum() == Checksum.NONE || !parts.fieldId();
    }

    /** What it cannot detect. Only for a layout that can be decoded. */
    public List<String> blindSpots() {
        List<EidField> fields = parts.fields();
        boolean numberEncloses =
                fields.get(0) == EidField.CARD_NUMBER && fields.lastIndexOf(EidField.CARD_NUMBER) == fields.size() - 1;
        List<String> spots = new ArrayList<>();
        BiConsumer<Boolean, String> blind = (applies, what) -> {
            if (applies) {
                spots.add("- " + what);
            }
        };
        blind.accept(parts.checksum() == Checksum.NONE, "a letter that changes on the line: it has no checksum");
        blind.accept(parts.checksum() == Checksum.SUM16, "two changes that cancel out in the sum: crc16 would notice");
        blind.accept(!parts.fieldId(), "a lost field, unless the others then look out of place: it has no ids");
        blind.accept(new Grammar(parts).endsInSilence(), "a last field that is cut short: only silence ends a card");
        blind.accept(
                parts.errorFormat() == ErrorFormat.NONE, "a card that cannot be read: the reader does not report it");
        blind.accept(parts.errorFormat() == ErrorFormat.FIELD, "why a card could not be read: errors have no code");
        blind.accept(
                parts.errorFormat() == ErrorFormat.SHORT && parts.errorPrefix().equals(parts.prefix()),
                "whether six letters from A to F are a name or an error: set errorPrefix");
        blind.accept(
                Stream.of(EidField.CARD_NUMBER, EidField.CHIP_NUMBER).noneMatch(fields::contains),
                "which card it is: it has no cardNumber");
        blind.accept(!numberEncloses, "two cards that a dropout joins: cardNumber is not first and last");
        blind.accept(
                !fields.contains(EidField.VALID_UNTIL),
                "an expired card: it has no validUntil, as the preset 'door' has");
        blind.accept(true, "a forged or revoked card: no layout can");
        return spots;
    }

    private static String row(String name, String value) {
        return String.format(Locale.ROOT, "%-21s %s", name, value);
    }

    private static String text(byte[] bytes) {
        return IntStream.range(0, bytes.length).mapToObj(i -> text(bytes[i])).collect(joining());
    }

    private static String text(byte value) {
        return switch (value) {
            case 0x02 -> "<STX>";
            case 0x03 -> "<ETX>";
            case '\t' -> "<TAB>";
            case '\n' -> "<LF>";
            case '\r' -> "<CR>";
            case 0x15 -> "<NAK>";
            default -> value >= ' ' && value <= '~' ? Character.toString(value) : "<" + HEX.toHexDigits(value) + ">";
        };
    }
}
