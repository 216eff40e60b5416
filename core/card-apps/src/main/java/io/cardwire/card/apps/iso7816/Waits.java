package io.cardwire.card.apps.iso7816;

import java.io.InterruptedIOException;

/** Waiting during work with a card. An interrupt ends that work as any other I/O failure does, and stays set. */
public final class Waits {
    public interface Wait {
        void run() throws InterruptedException;
    }

    private Waits() {}

    public static void during(Wait wait) throws InterruptedIOException {
        try {
            wait.run();
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    /** Unlike a park, it is never cut short. */
    public static void pause(long millis) throws InterruptedIOException {
        if (millis > 0) {
            during(() -> Thread.sleep(millis));
        }
    }

    public static InterruptedIOException interrupted() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("interrupted while working with the card");
    }
}
