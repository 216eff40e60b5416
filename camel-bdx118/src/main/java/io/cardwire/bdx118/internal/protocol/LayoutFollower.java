package io.cardwire.bdx118.internal.protocol;

import io.cardwire.card.CardEvent;
import io.cardwire.card.EventType;
import io.cardwire.card.Warning;
import io.cardwire.card.internal.CardDecoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decodes by the best layout that is known: the one the reader gave on this connection, else its last one or the
 * options, unless what it has said so far rules them out. Until the layout is confirmed, bytes that gave no read are
 * kept (4 kB, 10 s) and decoded again if it turns out to be another.
 */
final class LayoutFollower implements CardDecoder {
    private static final int MAX_KEPT_BYTES = 4096;
    private static final long MAX_KEPT_MILLIS = 10_000;
    private static final long BURST_GAP_MILLIS = 1500;

    private record Chunk(byte[] bytes, long time) {}

    private final Map<Integer, Integer> known = new HashMap<>();
    private final List<Chunk> kept = new ArrayList<>();
    private Policy policy = Policy.PASSIVE;
    private @Nullable Layout lastGiven;
    private @Nullable Layout layout = policy.options();
    private CardDecoder decoder = decoderFor(layout);
    private boolean confirmed;
    private boolean keptWasReported;
    private int keptBytes;

    void follow(Policy next, long now, Consumer<CardEvent.Builder> events) {
        if (!next.equals(policy)) {
            policy = next;
            decoder = decoderFor(layout);
            choose(now, events);
        }
    }

    Policy policy() {
        return policy;
    }

    /** Another reader may be at the other end now. */
    void reconnected(long now, Consumer<CardEvent.Builder> events) {
        known.clear();
        choose(now, events);
    }

    /** @param value null if it is no longer known, after a write that got no reply */
    void learn(int location, @Nullable Integer value, long now, Consumer<CardEvent.Builder> events) {
        known.compute(location, (same, before) -> value);
        choose(now, events);
    }

    private void choose(long now, Consumer<CardEvent.Builder> events) {
        confirmed = Locations.firstUnknown(known) == null;
        Layout best;
        if (confirmed) {
            lastGiven = Locations.layout(known);
            best = lastGiven;
        } else if (policy.mode() == LayoutMode.DECLARED) {
            best = policy.options();
        } else {
            best = Stream.of(lastGiven, policy.options())
                    .filter(candidate -> candidate != null && Locations.allow(known, candidate))
                    .findFirst()
                    .orElse(null);
        }
        if (!Objects.equals(best, layout)) {
            layout = best;
            decoder = decoderFor(best);
            decodeAgain(now, events);
        }
        if (confirmed) {
            forget();
        }
    }

    private CardDecoder decoderFor(@Nullable Layout chosen) {
        if (chosen == null) {
            return new UndecodableInput("the reader's layout differs from the options, and it has not told all of it: "
                    + "take the card out, switch the reader off and on, or set the options to match");
        }
        try {
            return FrameDecoder.forLine(new Grammar(chosen), policy.cardTimeout());
        } catch (IllegalArgumentException e) {
            return new UndecodableInput(
                    "the reader's own layout is unusable. " + e.getMessage() + ", with layout=apply");
        }
    }

    private void decodeAgain(long now, Consumer<CardEvent.Builder> events) {
        boolean reported = keptWasReported;
        List<Chunk> chunks = List.copyOf(kept);
        forget();
        // A door must not open for someone who gave up long ago.
        if (!chunks.isEmpty() && now - chunks.get(0).time() <= MAX_KEPT_MILLIS) {
            Consumer<CardEvent.Builder> news = event -> {
                if (!reported || event.event() == EventType.READ) {
                    events.accept(event);
                }
            };
            chunks.forEach(chunk -> feed(chunk.bytes(), chunk.bytes().length, chunk.time(), news));
            tick(now, news);
        }
    }

    private void keep(byte[] bytes, int length, long now) {
        // Only whole bursts are dropped, so that what is kept never starts inside a card.
        if (!kept.isEmpty()
                && !decoder.isMidCard()
                && now - kept.get(kept.size() - 1).time() >= BURST_GAP_MILLIS) {
            forget();
        }
        keptBytes = Math.min(keptBytes + length, MAX_KEPT_BYTES + 1);
        if (keptBytes <= MAX_KEPT_BYTES) {
            kept.add(new Chunk(Arrays.copyOf(bytes, length), now));
        }
    }

    private void forget() {
        kept.clear();
        keptBytes = 0;
        keptWasReported = false;
    }

    private Consumer<CardEvent.Builder> marking(Consumer<CardEvent.Builder> events) {
        return event -> {
            if (event.event() == EventType.READ) {
                forget();
            } else {
                keptWasReported = true;
            }
            boolean doubtful = event.event() == EventType.READ && !isTrusted();
            events.accept(doubtful ? event.warning(Warning.LAYOUT_UNCONFIRMED) : event);
        };
    }

    boolean isTrusted() {
        return confirmed || policy.mode() == LayoutMode.DECLARED;
    }

    /** Why no card can be decoded, if so. */
    @Nullable
    String problem() {
        return decoder instanceof UndecodableInput input ? input.cause() : null;
    }

    void startMayBeMissed() {
        if (decoder instanceof FrameDecoder frames) {
            frames.startMayBeMissed();
        }
    }

    @Override
    public void feed(byte[] bytes, int length, long now, Consumer<CardEvent.Builder> events) {
        tick(now, events);
        if (!isTrusted()) {
            keep(bytes, length, now);
        }
        decoder.feed(bytes, length, now, marking(events));
    }

    @Override
    public boolean isMidCard() {
        return decoder.isMidCard();
    }

    @Override
    public long deadline() {
        return decoder.deadline();
    }

    @Override
    public long restsAfter() {
        return Math.max(MAX_KEPT_MILLIS + 1, decoder.restsAfter());
    }

    @Override
    public void tick(long now, Consumer<CardEvent.Builder> events) {
        decoder.tick(now, marking(events));
    }

    @Override
    public void end(Consumer<CardEvent.Builder> events) {
        decoder.end(marking(events));
    }

    @Override
    public void abandon(Consumer<CardEvent.Builder> events) {
        decoder.abandon(marking(events));
        forget();
    }
}
