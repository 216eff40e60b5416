package io.cardwire.chipdrive.internal.iso7816;

/** What a card may take of our time and memory for one APDU. */
final class ApduLimits {
    /** T=0 procedure bytes that move no data, or T=1 requests from the card. */
    static final int STALLS = 600;

    static final int RESPONSE_BLOCKS = 4096;
    static final int RETRIES = 2;
    static final long WAIT_MILLIS = 120_000;
    static final int ETUS_PER_SECOND = 9600;

    private ApduLimits() {}

    /** A waiting time that the card asked for, rounded up and capped. */
    static long waitMillis(long etus) {
        return Math.min(WAIT_MILLIS, (etus * 1000 + ETUS_PER_SECOND - 1) / ETUS_PER_SECOND);
    }
}
