package io.cardwire.app.reader.chipdrive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.app.probe.TraceRow;
import io.cardwire.chipdrive.internal.terminal.Checksum;
import io.cardwire.chipdrive.internal.terminal.Terminal;
import io.cardwire.device.internal.Options;
import java.time.Instant;

/** What a CHIPDRIVE's commands and replies mean. Of the replies, only the terminal's own are shown unmasked. */
public final class ChipdriveFrames {
    private static final int TYPE = 0x00;
    private static final int STATUS = 0x03;
    private static final int TRANSPARENT = 0x6F;
    private static final int CARD_PRESENT = 0x40;
    private static final int CHANGED = 0x80;
    private static final int HEADER_BYTES = 4;
    private static final int T0_HEADER_BYTES = 5;

    private ChipdriveFrames() {}

    /** Whether these are so many bytes and their checksum. */
    public static boolean isReply(String bytes, int length) {
        return bytes.length() == length + 1
                && Checksum.of(Checksum.REPLY_START, bytes.getBytes(ISO_8859_1), length) == bytes.charAt(length);
    }

    public static String model(String typeReply) {
        return Options.spelling(Terminal.modelOf(typeReply.charAt(0)));
    }

    static boolean isStatus(String command) {
        return command.charAt(0) == STATUS;
    }

    /** The commands of a read are fixed, or hold a length at most. */
    static TraceRow command(Instant time, String bytes) {
        return TraceRow.open(TraceRow.Direction.SENT, time, bytes, meaning(bytes));
    }

    private static String meaning(String command) {
        int code = command.charAt(0);
        if (isTransparent(command)) {
            return "to the card" + instruction(command.substring(HEADER_BYTES));
        }
        if (isMemoryRead(command)) {
            return "read " + ((code & 0x0F) + 1) + " bytes of memory";
        }
        return switch (code) {
            case TYPE -> "which model?";
            case STATUS -> "is a card in?";
            case 0x60 -> "power the card";
            case 0x61 -> "switch the card off";
            case 0x70, 0x7C -> "address a memory card";
            case 0x80, 0xA0 -> "reset a processor card";
            case TRANSPARENT -> "set the parity";
            default -> "command";
        };
    }

    private static String instruction(String burst) {
        return switch (burst.length() == T0_HEADER_BYTES ? burst.charAt(1) : 0) {
            case 0xA4 -> ": SELECT";
            case 0xB0 -> ": READ BINARY";
            case 0xC0 -> ": GET RESPONSE";
            default -> "";
        };
    }

    private static boolean isTransparent(String command) {
        return command.length() > HEADER_BYTES && command.charAt(0) == TRANSPARENT && command.charAt(2) == 0x05;
    }

    private static boolean isMemoryRead(String command) {
        return (command.charAt(0) & 0xF0) == 0x10;
    }

    /** @param command empty if none was sent */
    static TraceRow reply(String command, Instant time, String bytes) {
        if (command.isEmpty()) {
            return TraceRow.masked(time, bytes, "not asked for");
        }
        int code = command.charAt(0);
        if (code == 0x80 || code == 0xA0) {
            return TraceRow.masked(time, bytes, "the card's answer to reset");
        }
        if (isTransparent(command) || isMemoryRead(command)) {
            return TraceRow.masked(
                    time, bytes, "from the card, " + bytes.length() + (bytes.length() == 1 ? " byte" : " bytes"));
        }
        if (!isReply(bytes, code == TYPE ? 2 : code == STATUS ? 1 : 0)) {
            return TraceRow.masked(time, bytes, "not the reply that was due: wrong length or checksum");
        }
        String meaning = code == TYPE ? "model " + model(bytes) : code == STATUS ? status(bytes.charAt(0)) : "done";
        return TraceRow.open(TraceRow.Direction.RECEIVED, time, bytes, meaning);
    }

    private static String status(int bits) {
        return ((bits & CARD_PRESENT) == 0 ? "no card" : "a card is in") + ((bits & CHANGED) == 0 ? "" : ", changed");
    }
}
