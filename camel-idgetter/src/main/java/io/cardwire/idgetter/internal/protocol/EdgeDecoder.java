package io.cardwire.idgetter.internal.protocol;

import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.EventType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds frames from the lines that gpiomon prints, one for each edge. With D0 on line 17 and D1 on line 27:
 *
 * <pre>
 * event: FALLING EDGE offset: 27 timestamp: [   7.000000000]     the first bit, 1
 * event: FALLING EDGE offset: 27 timestamp: [   7.002000000]     the third bit, 1
 * event: FALLING EDGE offset: 17 timestamp: [   7.001000000]     the second bit, 0
 * </pre>
 *
 * Version 1 prints edges out of order like this, and any pipe can stall. So edges are held and sorted by time stamp, and
 * a gap of 25 ms between stamps separates frames. A held frame is decoded when the input pauses, or when enough later
 * edges have come. After a brief pause only a good frame is reported, since a bad one may just lack delayed edges.
 */
final class EdgeDecoder implements LineHandler {
    /** Above the 20 ms that Wiegand allows between two bits. */
    private static final long FRAME_GAP_NANOS = 25_000_000;

    private static final long PRESENCE_BOUNCE_NANOS = 10_000_000;
    private static final long CLOCK_STEP_NANOS = 1_000_000_000;

    /** How many edges must follow a frame before none of its own can still be on the way. */
    private static final int REORDER_WINDOW = 512;

    /** How many later edges of other lines show that a frame is over. Version 1 prints one for each line in turn. */
    private static final int LATER_EDGES = 32;

    private static final int MAX_EDGES = 8192;

    private final WireFormat wire;
    private final WireFormat.Pins pins;
    private final IdGetterParser parser;
    private final List<Edge> edges = new ArrayList<>();
    private final List<Edge> presence = new ArrayList<>();
    private final Map<Integer, Long> latestByLine = new HashMap<>();
    private @Nullable Edge lastDecided;
    private int laterEdges;
    private boolean foreignLineSeen;
    private boolean overflowed;

    EdgeDecoder(WireFormat wire) {
        this.wire = wire;
        this.pins = wire.requirePins();
        this.parser = new IdGetterParser(wire);
    }

    @Override
    public void accept(String line, Consumer<CardEvent.Builder> events) {
        Edge edge = Edge.parse(line);
        if (edge == null) {
            foreignLineSeen |= !line.startsWith("Monitoring line");
            return;
        }
        boolean isPresence = Objects.equals(pins.presence(), edge.offset());
        if (edge.offset() == pins.d0() || edge.offset() == pins.d1()) {
            laterEdges = 0;
        } else {
            decideIfEndedBefore(edge, events);
            if (!isPresence) {
                return;
            }
        }
        if (latestByLine.getOrDefault(edge.offset(), edge.nanos()) - edge.nanos() > CLOCK_STEP_NANOS) {
            pause(Pause.FINAL, events);
            latestByLine.clear();
        }
        latestByLine.put(edge.offset(), edge.nanos());
        (isPresence ? presence : edges).add(edge);
        if ((edges.size() + presence.size()) % (2 * REORDER_WINDOW) == 0) {
            limitHeldEdges(events);
        }
    }

    /** While another line chatters the input never pauses, so its later edges must end the frame. */
    private void decideIfEndedBefore(Edge other, Consumer<CardEvent.Builder> events) {
        if (!edges.isEmpty()
                && other.nanos() - edges.get(edges.size() - 1).nanos() >= FRAME_GAP_NANOS
                && ++laterEdges == LATER_EDGES) {
            sort();
            while (!edges.isEmpty()) {
                decideFirstFrame(Pause.FINAL, events);
            }
        }
    }

    private void limitHeldEdges(Consumer<CardEvent.Builder> events) {
        sort();
        while (!edges.isEmpty() && edges.size() - firstFrameLength() >= REORDER_WINDOW) {
            decideFirstFrame(Pause.FINAL, events);
        }
        if (edges.size() + presence.size() >= MAX_EDGES) {
            if (!overflowed) {
                events.accept(BadFrameException.event(
                        ErrorKind.TOO_LONG,
                        "more than " + MAX_EDGES
                                + " edges came without a pause: a wire may be floating, so check its pull-up"));
            }
            overflowed = true;
            lastDecided = edges.isEmpty() ? lastDecided : edges.get(edges.size() - 1);
            edges.clear();
            presence.clear();
        }
    }

    @Override
    public boolean holdsLines() {
        return !edges.isEmpty() || !presence.isEmpty() || foreignLineSeen;
    }

    @Override
    public void pause(Pause pause, Consumer<CardEvent.Builder> events) {
        sort();
        while (!edges.isEmpty()) {
            if (!decideFirstFrame(firstFrameLength() < edges.size() ? Pause.FINAL : pause, events)) {
                return;
            }
        }
        reportRemovalsBefore(Long.MAX_VALUE, events);
        if (foreignLineSeen) {
            foreignLineSeen = false;
            events.accept(BadFrameException.event(
                    ErrorKind.MALFORMED, "a line is no edge as gpiomon prints them: noise, or another encoding"));
        }
    }

    private void sort() {
        // At the same instant the data wire goes first, so that the clock samples its new level.
        edges.sort(Comparator.comparingLong(Edge::nanos).thenComparing(edge -> edge.offset() == pins.d0()));
        presence.sort(Comparator.comparingLong(Edge::nanos));
    }

    private int firstFrameLength() {
        int length = 1;
        while (length < edges.size()
                && edges.get(length).nanos() - edges.get(length - 1).nanos() < FRAME_GAP_NANOS) {
            length++;
        }
        return length;
    }

    /** Returns false, and keeps the frame, if more of it may still come. */
    private boolean decideFirstFrame(Pause pause, Consumer<CardEvent.Builder> events) {
        List<Edge> frame = edges.subList(0, firstFrameLength());
        reportRemovalsBefore(frame.get(0).nanos(), events);
        String bits = EdgeCodec.bits(wire, frame);
        boolean continues = lastDecided != null
                && frame.get(0).nanos() > lastDecided.nanos()
                && frame.get(0).nanos() - lastDecided.nanos() < FRAME_GAP_NANOS;
        boolean trailingClocks = wire.format() == Output.MAG_SWIPE && !bits.contains("1");
        overflowed &= continues;
        if (!bits.isEmpty() && !overflowed && !(continues && trailingClocks)) {
            CardEvent.Builder event = BadFrameException.eventOf(() -> read(frame, bits, continues, pause));
            if (event.event() == EventType.ERROR && pause == Pause.BRIEF) {
                return false;
            }
            foreignLineSeen &= event.event() != EventType.ERROR;
            events.accept(event);
        } else if (bits.isEmpty()
                && pause == Pause.BRIEF
                && frame.get(frame.size() - 1).falling()) {
            return false; // the data wire's first edge, whose clock is yet to come
        }
        lastDecided = frame.get(frame.size() - 1);
        frame.clear();
        return true;
    }

    /** Refuses 26 bits that may be part of a 42-bit frame, since one in four such parts passes both parity checks. */
    private CardEvent.Builder read(List<Edge> frame, String bits, boolean continues, Pause pause)
            throws BadFrameException {
        CardEvent.Builder read = parser.readBits(bits);
        if (wire.format() != Output.WIEGAND || bits.length() != 26) {
            return read;
        }
        if (continues) {
            throw new BadFrameException(ErrorKind.INCOMPLETE, "26 bits are the delayed rest of a longer frame");
        }
        if (WiegandCodes.couldStart42(WiegandBits.read(bits))
                && (pause != Pause.FINAL || EdgeCodec.missesPulse(frame))) {
            throw new BadFrameException(
                    ErrorKind.INCOMPLETE, "26 bits may be part of 42, as they came with gaps or the link was lost");
        }
        return read;
    }

    /** The pin is low while a card is in, so a rise that lasts is a removal. */
    private void reportRemovalsBefore(long nanos, Consumer<CardEvent.Builder> events) {
        int count = 0;
        for (; count < presence.size() && presence.get(count).nanos() < nanos; count++) {
            Edge edge = presence.get(count);
            boolean lasts = count + 1 == presence.size()
                    || presence.get(count + 1).nanos() - edge.nanos() >= PRESENCE_BOUNCE_NANOS;
            if (!edge.falling() && lasts) {
                events.accept(CardEvent.removed());
            }
        }
        presence.subList(0, count).clear();
    }
}
