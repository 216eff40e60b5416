package io.cardwire.card.rules;

import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.CardValues;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.EventType;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The options {@code repeatWindow} and {@code maxAge}, for one consumer's events in the order they happened. */
public final class ReadTiming {
    private final long repeatWindow;
    private final long maxAge;
    private final boolean routesReads;
    private final LongSupplier nanoTime;
    /** The last read's reader and content. */
    private @Nullable List<@Nullable Object> previous;

    private @Nullable UUID previousId;
    private long previousAt;
    private boolean previousIsQueued;

    public ReadTiming(ReaderOptions options, LongSupplier nanoTime) {
        repeatWindow = options.getRepeatWindow();
        maxAge = options.getMaxAge();
        routesReads = options.routed().contains(EventType.READ);
        this.nanoTime = nanoTime;
    }

    /** Takes each event after the checks, and before the redaction, which could make two people look the same. */
    public synchronized boolean isRepeat(CardValues event) {
        CardError error = event.error();
        if (error != null && error.kind() == ErrorKind.REJECTED) {
            previous = null;
        }
        if (repeatWindow == 0 || event.event() != EventType.READ) {
            return false;
        }
        long now = nanoTime.getAsLong();
        // A read that is bound to be rejected for its age cannot stand for the same card shown again.
        boolean previousIsLost = previousIsQueued && isTooOld(TimeUnit.NANOSECONDS.toMillis(now - previousAt));
        List<@Nullable Object> read = Arrays.asList(event.reader(), event.content());
        if (read.equals(previous)
                && !previousIsLost
                && now - previousAt < TimeUnit.MILLISECONDS.toNanos(repeatWindow)) {
            // The window does not move, or someone who keeps trying would never get in.
            return true;
        }
        previous = read;
        previousId = event.id();
        previousAt = now;
        previousIsQueued = routesReads;
        return false;
    }

    /** The error that replaces a read which has waited longer than {@code maxAge}; otherwise null. */
    public synchronized @Nullable CardEvent rejectIfTooOld(CardEvent event, long waitingSince) {
        long waited = TimeUnit.NANOSECONDS.toMillis(nanoTime.getAsLong() - waitingSince);
        boolean isPrevious = event.id().equals(previousId);
        previousIsQueued &= !isPrevious;
        if (event.event() != EventType.READ || !isTooOld(waited)) {
            return null;
        }
        if (isPrevious) {
            // The route never got this read, so the same card shown again is no repeat.
            previous = null;
        }
        String message = "rejected for maxAge: the read waited " + waited + " ms for its route";
        return CardRules.refused(
                        event,
                        new CardError(ErrorKind.REJECTED, message, null, List.of(), event.cardNumber(), event.uid()))
                .build();
    }

    private boolean isTooOld(long waitedMillis) {
        return maxAge != 0 && waitedMillis > maxAge;
    }
}
