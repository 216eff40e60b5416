package io.cardwire.bdx118.internal.protocol.layout;

/** What follows a field's postfix, as four hex digits. */
public enum Checksum {
    NONE,
    /** CRC-16/XMODEM: polynomial 0x1021, starting at 0. */
    CRC16,
    SUM16;

    public static final int DIGITS = 4;

    public int of(CharSequence bytes, int from, int to) {
        int value = 0;
        for (int i = from; i < to; i++) {
            value = this == CRC16 ? crc(value, bytes.charAt(i)) : value + bytes.charAt(i);
        }
        return value & 0xFFFF;
    }

    private static int crc(int before, int next) {
        int crc = before ^ (next << 8);
        for (int bit = 0; bit < 8; bit++) {
            crc = (crc & 0x8000) == 0 ? crc << 1 : (crc << 1) ^ 0x1021;
        }
        return crc & 0xFFFF;
    }
}
