package io.cardwire.serial.link;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Opens links of one kind to one place. Making an opener has no effect outside the program.
 *
 * @param key openers with equal keys reach the same device, so their users share one port
 * @param address what logs and health call the port
 * @param simulator the device at the other end, if it is simulated
 */
public record LinkOpener(
        String key, PortAddress address, @Nullable SimulatedDevice simulator, Attempt attempt) {
    public interface Attempt {
        /**
         * Runs on the port's thread, which is interrupted if the port is closed meanwhile.
         *
         * @throws PortAbsentException if there is nothing to open, and looking again is cheap
         */
        Link open(LineSettings settings) throws IOException;
    }

    public Link open(LineSettings settings) throws IOException {
        return attempt.open(settings);
    }
}
