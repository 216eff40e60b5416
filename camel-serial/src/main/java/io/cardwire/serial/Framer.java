package io.cardwire.serial;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts bytes into frames, without I/O or a clock. An overlong frame is reported once, as soon as that is certain, and
 * skipped up to its end.
 *
 * <pre>
 * delimiter=0D0A, maxFrameLength=2:   A B CR LF   C D E F G CR LF   H CR LF
 *                                     Whole(AB)   Dropped           Whole(H)
 * </pre>
 */
final class Framer {
    private final Framing framing;
    private byte[] held = new byte[64];
    private int length;
    private boolean skipping;
    private long lastByteAt;

    Framer(Framing framing) {
        this.framing = framing;
    }

    /** The frame that this byte ends or breaks, if any. */
    @Nullable
    SerialFrame accept(byte value, long now) {
        lastByteAt = now;
        if (length == held.length) {
            held = Arrays.copyOf(held, 2 * length);
        }
        held[length++] = value;
        int delimiterLength = framing.delimiter().length;
        if (length == framing.frameLength() || (delimiterLength > 0 && endsWithDelimiterPart(delimiterLength))) {
            return finish(new SerialFrame.Whole(Arrays.copyOf(held, length - delimiterLength)));
        }
        if (!skipping && length <= framing.maxFrameLength()) {
            return null;
        }
        int maybeDelimiter = begunDelimiter();
        if (!skipping && length - maybeDelimiter <= framing.maxFrameLength()) {
            return null;
        }
        System.arraycopy(held, length - maybeDelimiter, held, 0, maybeDelimiter);
        length = maybeDelimiter;
        boolean reported = skipping;
        skipping = true;
        return reported
                ? null
                : new SerialFrame.Dropped("a frame is longer than maxFrameLength, " + framing.maxFrameLength()
                        + " bytes, and is dropped; check the framing and baudRate, or raise the limit");
    }

    /** When silence ends the frame under way. */
    long deadline() {
        return isMidFrame() && framing.idleGap() > 0 ? lastByteAt + framing.idleGap() : Long.MAX_VALUE;
    }

    /** The line has been silent until now. */
    @Nullable
    SerialFrame tick(long now) {
        if (now < deadline()) {
            return null;
        }
        return framing.endsInSilence()
                ? finish(new SerialFrame.Whole(Arrays.copyOf(held, length)))
                : abandon("the line was silent for idleGap");
    }

    /** Drops the frame under way, if any. */
    @Nullable
    SerialFrame abandon(String reason) {
        return isMidFrame()
                ? finish(
                        new SerialFrame.Dropped("an unfinished frame of " + length + " bytes is dropped, as " + reason))
                : null;
    }

    boolean isMidFrame() {
        return length > 0 || skipping;
    }

    private @Nullable SerialFrame finish(SerialFrame frame) {
        boolean reported = skipping;
        length = 0;
        skipping = false;
        return reported ? null : frame;
    }

    /** How many of the last bytes could be the start of a delimiter. */
    private int begunDelimiter() {
        int count = Math.max(0, framing.delimiter().length - 1);
        while (count > 0 && !endsWithDelimiterPart(count)) {
            count--;
        }
        return count;
    }

    private boolean endsWithDelimiterPart(int count) {
        return length >= count && Arrays.equals(held, length - count, length, framing.delimiter(), 0, count);
    }
}
