package io.cardwire.app.probe;

import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Bytes that arrived together.
 *
 * @param bytes one character for each byte
 * @param now the {@linkplain ProbeLine#now wire clock}
 */
record Chunk(String bytes, Instant time, long now) {
    static String join(List<Chunk> chunks) {
        return chunks.stream().map(Chunk::bytes).collect(Collectors.joining());
    }

    /** Card data stays out of logs. */
    @Override
    public String toString() {
        return bytes.length() + " bytes";
    }
}
