package io.cardwire.chipdrive.internal.memory;

import io.cardwire.card.ErrorKind;
import io.cardwire.chipdrive.MemoryType;
import io.cardwire.chipdrive.internal.CardFault;
import io.cardwire.chipdrive.internal.terminal.Bytes;
import io.cardwire.chipdrive.internal.terminal.Slot;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An activated memory card. */
public final class MemoryCard {
    static final int HEADER_LENGTH = 4;

    /** On a 3-wire card the error counter is here, and the PIN behind it. */
    static final int THREE_WIRE_COUNTER = 1021;

    private static final int BLOCK = 256;

    private final Slot slot;
    private final MemoryType type;
    private final boolean typeWasGiven;
    private final byte[] header;
    private final int size;

    /** Told how far a long read or write has come. */
    public interface Progress {
        Progress NONE = (done, total) -> {};

        void at(int done, int total);
    }

    MemoryCard(Slot slot, MemoryType type, boolean typeWasGiven, byte[] header, int size) {
        this.slot = slot;
        this.type = type;
        this.typeWasGiven = typeWasGiven;
        this.header = header;
        this.size = size;
    }

    public MemoryType type() {
        return type;
    }

    /** In hex; null if the card has none. */
    public @Nullable String header() {
        return header.length == 0 ? null : Bytes.HEX.formatHex(header);
    }

    public int size() {
        return size;
    }

    /** @throws IllegalArgumentException if this kind of card has no PIN */
    public PinLock lock() {
        if (isI2c()) {
            throw new IllegalArgumentException("an I2C card has no PIN");
        }
        return new PinLock(slot, this);
    }

    /** False if only {@code memoryType} says that there is a chip: without one, every byte reads FF. */
    public boolean answers() throws IOException {
        return header.length > 0 || isI2c() || lock().exists() || !isIdle(read(0, size, Progress.NONE));
    }

    static boolean isIdle(byte[] bytes) {
        return IntStream.range(0, bytes.length).allMatch(i -> bytes[i] == (byte) 0xFF);
    }

    private boolean isI2c() {
        return type == MemoryType.I2C_SHORT || type == MemoryType.I2C_LONG;
    }

    public byte[] read(int address, int length, Progress progress) throws IOException {
        requireInside(address, length);
        ByteArrayOutputStream data = new ByteArrayOutputStream(length);
        while (data.size() < length) {
            int at = address + data.size();
            if (at == address || at % BLOCK == 0) {
                slot.command(Frames.startRead(type, at), 0);
                if (slot.requireSameCard().noI2cChip() && isI2c()) {
                    throw new CardFault(
                            ErrorKind.MALFORMED, "the card has no memory at address " + at + "; check memorySize");
                }
            }
            int count = Math.min(Math.min(Frames.MAX_READ, length - data.size()), BLOCK - at % BLOCK);
            data.writeBytes(slot.command(Frames.read(count), count));
            progress.at(data.size(), length);
        }
        return data.toByteArray();
    }

    private void requireInside(int address, int length) {
        if (address < 0 || length < 1 || length > size - address) {
            throw new IllegalArgumentException(length + " bytes at address " + address + " are not within the card's "
                    + size + (isI2c() ? "; memorySize gives an I2C card's size" : ""));
        }
    }

    /** Refuses a write that could ruin the card. Call it before a PIN is spent on the write. */
    public void requireWritable(int address, int length, boolean headerToo) {
        requireInside(address, length);
        if (isI2c() && !typeWasGiven) {
            throw new IllegalArgumentException(
                    "writing an I2C card needs memoryType i2cShort or i2cLong: with the wrong addressing the bytes land elsewhere");
        }
        if (type == MemoryType.THREE_WIRE && address + length > THREE_WIRE_COUNTER) {
            throw new IllegalArgumentException(
                    "addresses 1021 to 1023 are the error counter and the PIN, which a write cannot reach");
        }
        if (address < HEADER_LENGTH && !headerToo && (header.length > 0 || !isI2c())) {
            throw new IllegalArgumentException(
                    "addresses 0 to 3 are the header, by which readers know the card; writing them must be allowed explicitly");
        }
    }

    /** Writes, and reads back: the terminal answers the same whether or not the card took the bytes. */
    public void write(int address, byte[] data, boolean headerToo, Progress progress) throws IOException {
        requireWritable(address, data.length, headerToo);
        // The terminal wants a read before any write, and for I2C this particular one.
        slot.command(Frames.startRead(type, 0), 0);
        slot.command(isI2c() ? Bytes.of(0x7E, 0x10) : Frames.read(1), 1);
        int page =
                switch (type) {
                    case I2C_SHORT -> 8;
                    case I2C_LONG -> 16;
                    case TWO_WIRE, THREE_WIRE -> BLOCK;
                };
        for (int done = 0; done < data.length; ) {
            int count = Math.min(Math.min(Frames.MAX_WRITE, data.length - done), page - (address + done) % page);
            slot.requireSameCard();
            slot.command(Frames.startWrite(type, address + done), 0);
            slot.command(Frames.write(Arrays.copyOfRange(data, done, done + count)), 0);
            slot.awaitWrite();
            done += count;
            progress.at(done, 2 * data.length);
        }
        int differs = Arrays.mismatch(
                data, read(address, data.length, (done, total) -> progress.at(total + done, 2 * total)));
        if (differs >= 0) {
            throw new CardFault(
                    ErrorKind.CHECKSUM,
                    "the byte at address " + (address + differs)
                            + " did not read back as written: the card needs its PIN, or that byte is protected");
        }
    }
}
