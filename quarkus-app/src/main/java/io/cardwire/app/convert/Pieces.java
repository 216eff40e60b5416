package io.cardwire.app.convert;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Input as it arrives. */
interface Pieces {
    int MAX_SIZE = 4096;

    /** Waits for at least one byte. Null at the end. */
    byte @Nullable [] next() throws IOException;

    static Pieces of(InputStream in) {
        byte[] buffer = new byte[MAX_SIZE];
        return () -> {
            int count = in.read(buffer);
            return count < 0 ? null : Arrays.copyOf(buffer, count);
        };
    }
}
