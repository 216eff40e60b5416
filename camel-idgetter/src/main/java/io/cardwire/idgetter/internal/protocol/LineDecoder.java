package io.cardwire.idgetter.internal.protocol;

import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.EventType;
import io.cardwire.card.internal.CardDecoder;
import java.util.function.Consumer;

/** Cuts bytes into lines that end in CR, LF or both. A line that is too long or never ends is one error. */
final class LineDecoder implements CardDecoder {
    private static final int MAX_LINE = 8192;
    private static final long BRIEF_LULL_MILLIS = 50;

    private final LineSink sink;
    private final boolean capture;
    private final long cardTimeout;
    private final StringBuilder line = new StringBuilder();
    private String stump = "";
    private boolean discarding;
    private boolean briefLullSeen;
    private long lastByteAt;

    LineDecoder(LineSink sink, boolean capture, long cardTimeout) {
        this.sink = sink;
        this.capture = capture;
        this.cardTimeout = cardTimeout;
    }

    @Override
    public void feed(byte[] bytes, int length, long now, Consumer<CardEvent.Builder> events) {
        tick(now, events);
        lastByteAt = now;
        briefLullSeen = false;
        for (int i = 0; i < length; i++) {
            if (bytes[i] == '\r' || bytes[i] == '\n') {
                endLine(events);
            } else if (line.length() == MAX_LINE) {
                line.setLength(0);
                discarding = true;
                events.accept(
                        new BadFrame(ErrorKind.TOO_LONG, "a line is longer than " + MAX_LINE + " bytes").toEvent());
            } else if (!discarding) {
                line.append((char) (bytes[i] & 0xFF));
            }
        }
    }

    private void endLine(Consumer<CardEvent.Builder> events) {
        String text = takeLine();
        String before = stump;
        stump = "";
        if (text.isEmpty()) {
            return;
        }
        if (!before.isEmpty() && sink.mayBeRestOf(before, text)) {
            events.accept(new BadFrame(ErrorKind.INCOMPLETE, "the line may be the rest of the one that was cut off")
                    .toEvent());
        } else {
            sink.accept(text, events);
        }
    }

    private String takeLine() {
        String text = line.toString().strip();
        line.setLength(0);
        discarding = false;
        return text;
    }

    @Override
    public boolean isMidCard() {
        return discarding || !line.isEmpty() || sink.holdsLines();
    }

    private boolean awaitsBriefLull() {
        return !briefLullSeen && line.isEmpty() && sink.holdsLines();
    }

    @Override
    public long deadline() {
        // A capture may pause anywhere, so a part of a line waits for its rest.
        if (!isMidCard() || (capture && (discarding || !line.isEmpty()))) {
            return Long.MAX_VALUE;
        }
        return lastByteAt + (awaitsBriefLull() ? Math.min(BRIEF_LULL_MILLIS, cardTimeout) : cardTimeout);
    }

    @Override
    public long restsAfter() {
        return 0;
    }

    @Override
    public void tick(long now, Consumer<CardEvent.Builder> events) {
        if (awaitsBriefLull() && now >= deadline()) {
            briefLullSeen = true;
            sink.lull(LineSink.Lull.BRIEF, events);
        }
        if (now >= deadline()) {
            end(events);
        }
    }

    @Override
    public void end(Consumer<CardEvent.Builder> events) {
        if (capture) {
            endLine(events);
        }
        stop(LineSink.Lull.FINAL, "the line stopped before its CR or LF", events);
    }

    @Override
    public void abandon(Consumer<CardEvent.Builder> events) {
        stop(LineSink.Lull.LINK_LOST, "the link was lost in the middle of a line", events);
    }

    private void stop(LineSink.Lull lull, String cause, Consumer<CardEvent.Builder> events) {
        String unfinished = takeLine();
        boolean cutOff = !unfinished.isEmpty();
        if (cutOff) {
            stump = unfinished;
        }
        boolean[] reported = {false};
        sink.lull(lull, event -> {
            reported[0] = event.event() == EventType.ERROR;
            events.accept(event);
        });
        if (cutOff && !reported[0]) {
            events.accept(new BadFrame(ErrorKind.INCOMPLETE, cause).toEvent());
        }
    }
}
