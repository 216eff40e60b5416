package io.cardwire.chipdrive.internal.memory;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.card.apps.iso7816.Waits;
import io.cardwire.chipdrive.hardware.ChipdriveModel;
import io.cardwire.chipdrive.hardware.MemoryType;
import io.cardwire.chipdrive.internal.terminal.Slot;
import io.cardwire.device.Bytes;
import io.cardwire.device.Options;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An activated memory card. */
public final class MemoryCard {
    static final int HEADER_LENGTH = 4;

    /** On a 3-wire card the error counter is here, and the PIN behind it. */
    static final int THREE_WIRE_COUNTER = 1021;

    private static final int BLOCK = 256;
    private static final int I2C_WRITE_ATTEMPTS = 3;

    /** An I2C chip answers nothing while it stores a page, which takes up to 10 ms. */
    private static final long I2C_BUSY_MILLIS = 10;

    private static final int I2C_BUSY_POLLS = 4;

    /** The built-in model answers before the chip has finished writing. */
    private static final long INTERN_WRITE_MILLIS = 90;

    private final Slot slot;
    private final MemoryType type;
    private final boolean typeWasGiven;
    private final byte[] header;
    private final int size;
    private boolean addressingProven;

    MemoryCard(Slot slot, MemoryType type, boolean typeWasGiven, byte[] header, int size) {
        this.slot = slot;
        this.type = type;
        this.typeWasGiven = typeWasGiven;
        this.header = header;
        this.size = size;
        addressingProven = !type.isI2c();
    }

    public MemoryType type() {
        return type;
    }

    boolean isThreeWire() {
        return type == MemoryType.THREE_WIRE;
    }

    /** The four bytes by which the card states its type and size, in hex; null if it has none. */
    public @Nullable String header() {
        return header.length == 0 ? null : Bytes.HEX.formatHex(header);
    }

    public int size() {
        return size;
    }

    /** @throws IllegalArgumentException if this kind of card has no PIN */
    public PinLock lock() {
        if (type.isI2c()) {
            throw new IllegalArgumentException("an I2C card has no PIN");
        }
        return new PinLock(slot, this);
    }

    /**
     * Whether the card has shown that it is a memory card: by its header, or by answering its I2C address. The second
     * counts only if the terminal reports an address that is not answered.
     */
    boolean isProven() throws IOException {
        if (header.length > 0 || !type.isI2c()) {
            return header.length > 0;
        }
        slot.command(MemoryCommands.startReadOfNoChip(), 0);
        return slot.requireSameCard().noI2cChip();
    }

    /** Without a memory chip, every byte reads FF. */
    boolean holdsData() throws IOException {
        if (!type.isI2c() && lock().exists()) {
            return true;
        }
        for (int start = 0; start < size; start += BLOCK) {
            if (!isIdle(readInBlock(start, Math.min(BLOCK, size - start)))) {
                return true;
            }
        }
        return false;
    }

    static boolean isIdle(byte[] bytes) {
        return IntStream.range(0, bytes.length).allMatch(i -> bytes[i] == (byte) 0xFF);
    }

    byte[] read(int address, int length) throws IOException {
        return read(address, length, done -> {});
    }

    /** @param progress told which share is done, up to 1 */
    public byte[] read(int address, int length, DoubleConsumer progress) throws IOException {
        requireInside(address, length);
        ByteArrayOutputStream data = new ByteArrayOutputStream(length);
        if (!addressingProven) {
            // A chip that misses the address reads on from where it was, which is 0 only just after it is powered.
            slot.powerCycle();
        }
        while (data.size() < length) {
            int at = address + data.size();
            int count = Math.min(length - data.size(), BLOCK - at % BLOCK);
            if (addressingProven) {
                data.writeBytes(readInBlock(at, count));
            } else {
                data.write(checkedBlock(at - at % BLOCK), at % BLOCK, count);
            }
            progress.accept((double) data.size() / length);
        }
        return data.toByteArray();
    }

    /**
     * An I2C chip that gets one address byte too few or too many answers all the same, from the wrong place. So the
     * block is read again from its second byte, and must come shifted by one. If all its bytes are alike that proves
     * nothing, and the next block is checked too.
     */
    private byte[] checkedBlock(int start) throws IOException {
        byte[] block = readInBlock(start, Math.min(BLOCK, size - start));
        byte[] rest = Arrays.copyOfRange(block, 1, block.length);
        if (!Arrays.equals(rest, readInBlock(start + 1, rest.length))) {
            throw new CardFault(
                    ErrorKind.MALFORMED,
                    "the card does not follow " + Options.spelling(type)
                            + " addresses; set memoryType to i2cShort for up to 2 kB, or to i2cLong for more");
        }
        addressingProven = IntStream.range(1, rest.length).anyMatch(i -> rest[i] != rest[0]);
        return block;
    }

    private byte[] readInBlock(int address, int length) throws IOException {
        if (!startRead(address)) {
            throw new CardFault(
                    ErrorKind.MALFORMED,
                    "the card has no memory at address " + address + "; check memorySize and memoryType");
        }
        return readOn(length);
    }

    /** False if the terminal says that no I2C chip answers this address. */
    private boolean startRead(int address) throws IOException {
        slot.command(MemoryCommands.startRead(type, address), 0);
        return !(slot.requireSameCard().noI2cChip() && type.isI2c());
    }

    private byte[] readOn(int length) throws IOException {
        ByteArrayOutputStream data = new ByteArrayOutputStream(length);
        while (data.size() < length) {
            int count = Math.min(MemoryCommands.MAX_READ, length - data.size());
            data.writeBytes(slot.command(MemoryCommands.read(count), count));
        }
        return data.toByteArray();
    }

    private void requireInside(int address, int length) {
        if (address < 0 || length < 1 || length > size - address) {
            throw new IllegalArgumentException(length + " bytes at address " + address + " are not within the card's "
                    + size + (type.isI2c() ? "; memorySize gives an I2C card's size" : ""));
        }
    }

    /** Refuses a write that could ruin the card. Call it before {@link #write}, and before a PIN is spent on that. */
    public void requireWritable(int address, int length, boolean headerToo) {
        requireInside(address, length);
        if (type.isI2c() && !typeWasGiven) {
            throw new IllegalArgumentException(
                    "writing an I2C card needs memoryType i2cShort or i2cLong: with the wrong addressing the bytes land elsewhere");
        }
        if (isThreeWire() && address + length > THREE_WIRE_COUNTER) {
            throw new IllegalArgumentException(
                    "addresses 1021 to 1023 are the error counter and the PIN, which a write cannot reach");
        }
        if (address < HEADER_LENGTH && !headerToo && (header.length > 0 || !type.isI2c())) {
            throw new IllegalArgumentException(
                    "addresses 0 to 3 are the header, by which readers know the card; writing them must be allowed explicitly");
        }
    }

    /** Writes, and reads back: the terminal answers the same whether or not the card took the bytes. */
    public void write(int address, byte[] data, DoubleConsumer progress) throws IOException {
        // The terminal wants a read before any write. This one also finds wrong I2C addressing before it does harm.
        read(0, 1);
        int page =
                switch (type) {
                    case I2C_SHORT -> 8;
                    case I2C_LONG -> 16;
                    case TWO_WIRE, THREE_WIRE -> BLOCK;
                };
        for (int done = 0; done < data.length; ) {
            int count =
                    Math.min(Math.min(MemoryCommands.MAX_WRITE, data.length - done), page - (address + done) % page);
            byte[] piece = Arrays.copyOfRange(data, done, done + count);
            if (type.isI2c()) {
                writeI2c(address + done, piece);
            } else {
                slot.requireSameCard();
                send(MemoryCommands.startWrite(type, address + done), piece);
            }
            done += count;
            progress.accept(0.5 * done / data.length);
        }
        int differs = Arrays.mismatch(data, read(address, data.length, done -> progress.accept(0.5 + done / 2)));
        if (differs >= 0) {
            throw new CardFault(
                    ErrorKind.CHECKSUM,
                    "the byte at address " + (address + differs)
                            + " did not read back as written: the card needs its PIN, or that byte is protected");
        }
    }

    /** A busy I2C chip drops a write, and the terminal does not tell. */
    private void writeI2c(int address, byte[] piece) throws IOException {
        for (int attempt = 0; attempt < I2C_WRITE_ATTEMPTS; attempt++) {
            // The protocol sheet starts each I2C write with this particular read.
            slot.command(MemoryCommands.startRead(type, 0), 0);
            slot.command(Bytes.of(0x7E, 0x10), 1);
            slot.requireSameCard();
            send(MemoryCommands.startWrite(type, address), piece);
            for (int poll = 0; poll < I2C_BUSY_POLLS; poll++) {
                if (startRead(address) && Arrays.equals(piece, readOn(piece.length))) {
                    return;
                }
                Waits.pause(I2C_BUSY_MILLIS);
            }
        }
        throw new CardFault(
                ErrorKind.CHECKSUM,
                "the bytes at address " + address + " did not read back as written, in " + I2C_WRITE_ATTEMPTS
                        + " attempts: they are protected, or memoryType or memorySize is wrong");
    }

    /** Sends the command that starts a write, and then its data. */
    void send(byte[] start, byte[] data) throws IOException {
        slot.command(start, 0);
        slot.command(MemoryCommands.write(data), 0);
        if (slot.terminal().model() == ChipdriveModel.INTERN) {
            Waits.pause(INTERN_WRITE_MILLIS);
        }
    }
}
