package io.cardwire.serial.reader;

import io.cardwire.card.CardEvent;
import io.cardwire.card.codec.CardDecoder;
import io.cardwire.device.Sink;
import io.cardwire.serial.link.ModemLines;
import io.cardwire.serial.port.PortListener;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a port's bytes to a decoder, turns the presence line into {@code removed} events, and tells the consumers.
 *
 * <p>A card can be taken out while the reader is still sending it, and its read or error must come before its removal.
 * So when the presence line drops, the removal waits until the decoder has decided, the next card comes in, or the link
 * is lost.
 */
public class ReaderSession implements PortListener {
    private final CardDecoder decoder;
    private final List<Subscriber> subscribers = new CopyOnWriteArrayList<>();
    private @Nullable ModemLines lines;

    /** The card is out, but the reader may still be sending it, and its read or error comes first. */
    private boolean removalWaits;

    private boolean bytesSinceRemoval;

    private record Subscriber(Sink<CardEvent.Builder> sink, Presence presence) {}

    public ReaderSession(CardDecoder decoder) {
        this.decoder = decoder;
    }

    public final void add(Sink<CardEvent.Builder> sink, Presence presence) {
        subscribers.add(new Subscriber(sink, presence));
    }

    public final void remove(Sink<CardEvent.Builder> sink) {
        subscribers.removeIf(subscriber -> subscriber.sink().equals(sink));
    }

    protected final boolean hasSubscribers() {
        return !subscribers.isEmpty();
    }

    protected final void emit(CardEvent.Builder event) {
        subscribers.forEach(subscriber -> subscriber.sink().accept(event));
    }

    /** Called as soon as the presence line says so. */
    protected void cardRemoved(long now) {}

    @Override
    public void received(byte[] buffer, int length, long now) {
        bytesSinceRemoval = true;
        decoder.feed(buffer, length, now, this::emit);
        reportRemovalOnceDecided();
    }

    @Override
    public long deadline() {
        return decoder.deadline();
    }

    @Override
    public void tick(long now) {
        decoder.tick(now, this::emit);
        reportRemovalOnceDecided();
    }

    @Override
    public final boolean watchesModemLines() {
        return presence() != Presence.NONE;
    }

    /** For the port's thread. False if no presence line tells. */
    public final boolean holdsCard() {
        return watchesModemLines() && lines != null && presence().isActive(lines);
    }

    private Presence presence() {
        for (Subscriber subscriber : subscribers) {
            if (subscriber.presence() != Presence.NONE) {
                return subscriber.presence();
            }
        }
        return Presence.NONE;
    }

    @Override
    public final void modemLinesChanged(ModemLines changed, long now) {
        boolean wasIn = lines != null && presence().isActive(lines);
        boolean isIn = presence().isActive(changed);
        lines = changed;
        if (wasIn && !isIn) {
            removalWaits = true;
            bytesSinceRemoval = false;
            cardRemoved(now);
            reportRemovalOnceDecided();
        } else if (isIn && removalWaits) {
            // With bytes in between, some may be the new card's: the lines are polled, and can lag.
            if (!bytesSinceRemoval) {
                decoder.end(this::emit);
            }
            reportRemoval();
        }
    }

    private void reportRemovalOnceDecided() {
        if (removalWaits && !decoder.isMidCard()) {
            reportRemoval();
        }
    }

    private void reportRemoval() {
        removalWaits = false;
        emit(CardEvent.removed());
    }

    @Override
    public void closed(long now) {
        decoder.abandon(this::emit);
        reportRemovalOnceDecided();
        lines = null;
    }
}
