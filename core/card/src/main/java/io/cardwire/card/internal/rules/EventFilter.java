package io.cardwire.card.internal.rules;

import static java.util.stream.Collectors.joining;

import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.EventType;
import io.cardwire.card.Warning;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Applies one consumer's rules to its events, in the order they happened. */
public final class EventFilter {
    private final EventRules rules;
    private final LongSupplier nanoTime;
    private @Nullable CardEvent previous;
    private long previousAt;
    private boolean previousIsQueued;

    public EventFilter(EventRules rules, LongSupplier nanoTime) {
        this.rules = rules;
        this.nanoTime = nanoTime;
    }

    /** Returns the event as the route may see it, an error if {@code rejectOn} refuses it, or null for a repeat. */
    public synchronized @Nullable CardEvent apply(CardEvent event) {
        if (event.event() != EventType.READ) {
            return event;
        }
        List<Warning> refused =
                event.warnings().stream().filter(rules.rejectOn()::contains).toList();
        if (!refused.isEmpty()) {
            previous = null;
            return rejection(
                    event,
                    "rejected for " + refused.stream().map(Warning::toString).collect(joining(", ")));
        }
        // Before the redaction, which could make two people look the same.
        if (isRepeat(event)) {
            return null;
        }
        CardEvent redacted = rules.redaction().apply(event);
        return rules.logPersonalData()
                ? redacted.toBuilder().logPersonalData(true).build()
                : redacted;
    }

    /** The error that replaces a read which has waited longer than {@code maxAge}; otherwise null. */
    public synchronized @Nullable CardEvent rejectIfTooOld(CardEvent event, long waitingSince) {
        long waited = TimeUnit.NANOSECONDS.toMillis(nanoTime.getAsLong() - waitingSince);
        boolean isPrevious = previous != null && previous.id().equals(event.id());
        previousIsQueued &= !isPrevious;
        if (event.event() != EventType.READ || !isTooOld(waited)) {
            return null;
        }
        if (isPrevious) {
            // The route never got this read, so the same card shown again is no repeat.
            previous = null;
        }
        return rejection(event, "rejected for maxAge: the read waited " + waited + " ms for its route");
    }

    private boolean isTooOld(long waitedMillis) {
        return rules.maxAge() != 0 && waitedMillis > rules.maxAge();
    }

    private boolean isRepeat(CardEvent event) {
        if (rules.repeatWindow() == 0) {
            return false;
        }
        long now = nanoTime.getAsLong();
        // A read that is bound to be rejected for its age cannot stand for the same card shown again.
        boolean previousIsLost = previousIsQueued && isTooOld(TimeUnit.NANOSECONDS.toMillis(now - previousAt));
        if (previous != null
                && !previousIsLost
                && previous.hasSameContent(event)
                && Objects.equals(previous.reader(), event.reader())
                && now - previousAt < TimeUnit.MILLISECONDS.toNanos(rules.repeatWindow())) {
            // The window does not move, or someone who keeps trying would never get in.
            return true;
        }
        previous = event;
        previousAt = now;
        previousIsQueued = rules.routed().contains(EventType.READ);
        return false;
    }

    private static CardEvent rejection(CardEvent read, String message) {
        return CardEvent.failed(new CardError(ErrorKind.REJECTED, message))
                .id(read.id())
                .time(read.time())
                .reader(read.reader())
                .device(read.device())
                .build();
    }
}
