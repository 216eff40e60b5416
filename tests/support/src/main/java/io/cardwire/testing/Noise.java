package io.cardwire.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.SplittableRandom;

/** Bytes that are no card. The same seed gives the same bytes. */
public enum Noise {
    RANDOM,
    /** Half of it is what the readers start and end their frames with, and digits. */
    MARKS;

    private static final String[] PIECES = {"\r\n", "\n\r", "\r", "\n", "\2", "\3", "\3\r\n", "\25", "0", "1", "02", ","
    };

    public byte[] bytes(int length, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder noise = new StringBuilder();
        while (noise.length() < length) {
            if (this == MARKS && random.nextBoolean()) {
                noise.append(PIECES[random.nextInt(PIECES.length)]);
            } else {
                noise.append((char) random.nextInt(256));
            }
        }
        return noise.substring(0, length).getBytes(ISO_8859_1);
    }
}
