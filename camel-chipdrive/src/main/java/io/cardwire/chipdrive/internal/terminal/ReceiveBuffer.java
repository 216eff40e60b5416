package io.cardwire.chipdrive.internal.terminal;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.apps.iso7816.Waits;
import io.cardwire.serial.port.PortListener;
import java.io.IOException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;

/** Hands bytes from the port's thread to the one that talks to the terminal. More than 4 kB is noise, and is dropped. */
final class ReceiveBuffer implements PortListener {
    private static final int LINK_LOST = -2;

    private final BlockingQueue<Integer> bytes = new ArrayBlockingQueue<>(4096);

    @Override
    public void received(byte[] buffer, int length, long now) {
        for (int i = 0; i < length && bytes.remainingCapacity() > 1; i++) {
            bytes.add(buffer[i] & 0xFF);
        }
    }

    @Override
    public void closed(long now) {
        if (bytes.remainingCapacity() > 0) {
            bytes.add(LINK_LOST);
        }
    }

    void clear() {
        bytes.clear();
    }

    /** The next byte, or -1 after so much silence. */
    int take(long timeoutMillis) throws IOException {
        try {
            int next = requireNonNullElse(bytes.poll(timeoutMillis, TimeUnit.MILLISECONDS), -1);
            if (next == LINK_LOST) {
                throw new IOException("the link to the terminal was lost");
            }
            return next;
        } catch (InterruptedException e) {
            throw Waits.interrupted();
        }
    }
}
