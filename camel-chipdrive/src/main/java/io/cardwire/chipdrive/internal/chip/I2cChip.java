package io.cardwire.chipdrive.internal.chip;

import io.cardwire.chipdrive.MemoryType;
import java.util.Arrays;

/** A 24Cxx. A write wraps inside its page, and a read at the end of the memory. */
public final class I2cChip implements MemoryChip {
    private final byte[] memory;
    private final int page;
    private int address;

    public I2cChip(int size) {
        if (size < 128 || size > 65_536 || Integer.bitCount(size) != 1) {
            throw new IllegalArgumentException("an I2C card's size is a power of two from 128 to 65536");
        }
        memory = new byte[size];
        Arrays.fill(memory, (byte) IDLE);
        page = size <= 256 ? 8 : size <= 2048 ? 16 : 32;
    }

    @Override
    public MemoryType type() {
        return memory.length > 2048 ? MemoryType.I2C_LONG : MemoryType.I2C_SHORT;
    }

    @Override
    public byte[] memory() {
        return memory;
    }

    /** A small chip takes the address's high bits from its device address, and is silent for blocks that it lacks. */
    @Override
    public boolean start(int device, int low) {
        int block = (device >> 1 & 7) << 8;
        address = (type() == MemoryType.I2C_LONG ? low : block | (low & 0xFF)) % memory.length;
        return type() == MemoryType.I2C_LONG || block < memory.length;
    }

    @Override
    public int read() {
        int value = memory[address] & 0xFF;
        address = (address + 1) % memory.length;
        return value;
    }

    @Override
    public void write(int value) {
        memory[address] = (byte) value;
        address = address / page * page + (address + 1) % page;
    }
}
