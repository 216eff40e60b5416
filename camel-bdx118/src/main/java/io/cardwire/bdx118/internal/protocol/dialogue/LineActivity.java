package io.cardwire.bdx118.internal.protocol.dialogue;

/** When the reader last sent something, and so when the line is quiet enough for a command. */
final class LineActivity {
    private static final long QUIET_AFTER_CARD_MILLIS = 300;

    // Bytes this soon after opening, and no more than the line carries in that time, were already under way.
    private static final long OPENING_MILLIS = 20;
    private static final int OPENING_BYTES = 32;

    private long openingUntil = -1;
    private long lastByteAt;
    private long quietAt;
    private boolean heardCard;

    void opened(long now, boolean local) {
        openingUntil = local ? now + OPENING_MILLIS : -1;
        quietAt = local ? openingUntil + 1 : now;
    }

    boolean wereUnderWayAtOpening(int bytes, long now) {
        return now <= openingUntil && bytes < OPENING_BYTES;
    }

    void received(long now) {
        openingUntil = -1;
        lastByteAt = now;
    }

    /** Some of what was received is no reply. */
    void cardBytesCame(long now) {
        heardCard = true;
        quietAt = now + QUIET_AFTER_CARD_MILLIS;
    }

    long lastByteAt() {
        return lastByteAt;
    }

    long quietAt() {
        return quietAt;
    }

    boolean heardCard() {
        return heardCard;
    }
}
