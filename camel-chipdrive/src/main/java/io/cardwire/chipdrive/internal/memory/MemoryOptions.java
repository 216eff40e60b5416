package io.cardwire.chipdrive.internal.memory;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.chipdrive.hardware.MemoryType;
import io.cardwire.chipdrive.internal.terminal.Slot;
import io.cardwire.device.Bytes;
import io.cardwire.device.Options;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a memory card. Finding out an I2C card's addressing or size would take a write.
 *
 * @param size in bytes
 */
public record MemoryOptions(
        @Nullable MemoryType type, @Nullable Integer size) {
    public static final int LARGEST_SIZE = 65_536;

    private static final int NO_CHIP = 0xFF;
    private static final int MOST_WITH_SHORT_ADDRESSES = 2048;

    /**
     * The activated card, if it shows that it is a memory card. Nothing is written.
     *
     * @param mayBeBlank whether a blank card, which reads like a mute one, is taken for the type that is given
     */
    public @Nullable MemoryCard identify(Slot slot, boolean mayBeBlank) throws IOException {
        MemoryCard card = detect(slot);
        if (card == null || card.isProven()) {
            return card;
        }
        return ((mayBeBlank && type != null) || card.holdsData()) && !slot.answersProcessorReset() ? card : null;
    }

    /** What the card is if it is a memory card; null if the terminal says that it is none. */
    private @Nullable MemoryCard detect(Slot slot) throws IOException {
        slot.command(0x70, 0x80, 0x62, 0x0F);
        byte[] header = Arrays.copyOf(slot.command(Bytes.of(0x17), 8), MemoryCard.HEADER_LENGTH);
        MemoryType stated =
                switch (header[1] == (byte) NO_CHIP ? 0 : (header[0] & 0xFF) >> 4) {
                    case 0x8 -> i2cAddressing(sizeIn(header));
                    case 0x9 -> MemoryType.THREE_WIRE;
                    case 0xA -> MemoryType.TWO_WIRE;
                    default -> null;
                };
        if (stated != null) {
            if (type != null && type != stated) {
                throw new CardFault(
                        ErrorKind.MALFORMED,
                        "the card's header says " + Options.spelling(stated) + ", which is not the memoryType");
            }
            return card(slot, stated, header, sizeIn(header));
        }
        if (type != null && !type.isI2c()) {
            return card(slot, type, new byte[0], Integer.MAX_VALUE);
        }
        MemoryType i2c = requireNonNullElse(type, MemoryType.I2C_SHORT);
        slot.command(MemoryCommands.startRead(i2c, 0), 0);
        return slot.requireSameCard().noI2cChip()
                ? null
                : card(slot, i2c, new byte[0], i2c == MemoryType.I2C_LONG ? 4096 : 256);
    }

    private MemoryType i2cAddressing(int statedSize) {
        if (type != null && type.isI2c()) {
            return type;
        }
        return statedSize > MOST_WITH_SHORT_ADDRESSES ? MemoryType.I2C_LONG : MemoryType.I2C_SHORT;
    }

    /** In the header A2 13 10 91, bits 6 to 3 of 13 give 256 units, and bits 2 to 0 give 8 bits to each. */
    private static int sizeIn(byte[] header) {
        int units = 64 << (header[1] >> 3 & 0xF);
        return (units << (header[1] & 7)) / Byte.SIZE;
    }

    private MemoryCard card(Slot slot, MemoryType found, byte[] header, int usualSize) {
        int addressable =
                switch (found) {
                    case TWO_WIRE -> 256;
                    case THREE_WIRE -> 1024;
                    case I2C_SHORT -> MOST_WITH_SHORT_ADDRESSES;
                    case I2C_LONG -> LARGEST_SIZE;
                };
        return new MemoryCard(
                slot, found, type != null, header, Math.min(requireNonNullElse(size, usualSize), addressable));
    }
}
