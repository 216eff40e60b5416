package io.cardwire.benchmarks;

import io.cardwire.testing.ReferenceEid;
import io.cardwire.testing.VirtualCard;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;

/** One insertion of a card that answers no sooner than its line could carry the command and the response. */
final class PacedCard {
    private static final long BITS_PER_BYTE = 12;

    private final ReferenceEid card;
    private final int bitsPerSecond;
    private final AtomicLong lineNanos = new AtomicLong();
    private volatile long poweredAt;

    PacedCard(ReferenceEid card, int bitsPerSecond) {
        this.card = card;
        this.bitsPerSecond = bitsPerSecond;
    }

    VirtualCard.Chip chip() {
        return new VirtualCard.Chip(card.atr(), this::answer, this::power);
    }

    /** The last power-on before the first command, on {@link System#nanoTime}'s clock. */
    long poweredAt() {
        return poweredAt;
    }

    double lineMillis() {
        return lineNanos.get() / 1e6;
    }

    private void power() {
        if (lineNanos.get() == 0) {
            poweredAt = System.nanoTime();
        }
        card.reset();
    }

    private ResponseAPDU answer(CommandAPDU command) {
        long start = System.nanoTime();
        ResponseAPDU response = card.apply(command);
        int bytes = command.getBytes().length + response.getBytes().length;
        long nanos = bytes * BITS_PER_BYTE * 1_000_000_000 / bitsPerSecond;
        lineNanos.addAndGet(nanos);
        for (long left = nanos; left > 0; left = start + nanos - System.nanoTime()) {
            LockSupport.parkNanos(left);
        }
        return response;
    }
}
