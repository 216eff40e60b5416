package io.cardwire.chipdrive.tool;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.chipdrive.internal.terminal.FrameChecksum;
import io.cardwire.chipdrive.internal.terminal.Slot;
import io.cardwire.chipdrive.internal.terminal.Terminal;
import io.cardwire.device.Options;
import org.jspecify.annotations.Nullable;

/**
 * What a CHIPDRIVE's commands and replies mean, for the tools that detect and trace one. Bytes are given as text in
 * ISO 8859-1. {@link Terminal} has an example of frames.
 */
public final class ChipdriveFrames {
    /** Asks the terminal for its model. It holds no digit and no CR, and it neither powers nor writes a card. */
    public static final String TYPE_QUERY = "\0\1";

    private static final int TYPE = 0x00;
    private static final int STATUS = 0x03;
    private static final int TRANSPARENT = 0x6F;
    private static final int HEADER_BYTES = 4;
    private static final int T0_HEADER_BYTES = 5;

    private ChipdriveFrames() {}

    public static boolean isTypeReply(String bytes) {
        return isReply(bytes, 2);
    }

    /** Whether these are so many bytes and their checksum. */
    private static boolean isReply(String bytes, int length) {
        return bytes.length() == length + 1
                && FrameChecksum.of(FrameChecksum.REPLY_START, bytes.getBytes(ISO_8859_1), length)
                        == bytes.charAt(length);
    }

    public static String model(String typeReply) {
        return Options.spelling(Terminal.modelOf(typeReply.charAt(0)));
    }

    public static boolean isStatus(String command) {
        return command.charAt(0) == STATUS;
    }

    /** The commands of a read hold no card data: they are fixed, or hold a length at most. */
    public static String meaning(String command) {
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

    /** Whether the reply to this command comes from the card. */
    public static boolean asksCard(String command) {
        return isTransparent(command)
                || isMemoryRead(command)
                || command.charAt(0) == 0x80
                || command.charAt(0) == 0xA0;
    }

    /** What a good reply of the terminal itself means. Null for all other bytes, which may hold card data. */
    public static @Nullable String ownReply(String command, String bytes) {
        int code = command.charAt(0);
        if (asksCard(command) || !isReply(bytes, code == TYPE ? 2 : code == STATUS ? 1 : 0)) {
            return null;
        }
        String card = (bytes.charAt(0) & Slot.PRESENT) == 0 ? "no card" : "a card is in";
        return switch (code) {
            case TYPE -> "model " + model(bytes);
            case STATUS -> (bytes.charAt(0) & Slot.CHANGED) == 0 ? card : card + ", changed";
            default -> "done";
        };
    }
}
