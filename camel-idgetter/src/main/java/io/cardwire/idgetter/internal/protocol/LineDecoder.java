package io.cardwire.idgetter.internal.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.EventType;
import io.cardwire.card.internal.CardDecoder;
import java.util.Arrays;
import java.util.function.Consumer;

/** Cuts bytes into lines that end in CR, LF or both. A line that is too long or never ends is one error. */
final class LineDecoder implements CardDecoder {
    private static final int MAX_LINE = 8192;
    private static final long BRIEF_LULL_MILLIS = 50;

    private final LineHandler sink;
    private final boolean capture;
    private final long cardTimeout;
    private byte[] line = new byte[64];
    private int held;
    private String stump = "";
    private boolean discarding;
    private boolean briefLullSeen;
    private long lastByteAt;

    LineDecoder(LineHandler sink, boolean capture, long cardTimeout) {
        this.sink = sink;
        this.capture = capture;
        this.cardTimeout = cardTimeout;
    }

    @Override
    public void feed(byte[] bytes, int length, long now, Consumer<CardEvent.Builder> events) {
        tick(now, events);
        lastByteAt = now;
        briefLullSeen = false;
        int start = 0;
        for (int i = 0; i < length; i++) {
            if (bytes[i] == '\r' || bytes[i] == '\n') {
                hold(bytes, start, i - start, events);
                endLine(events);
                start = i + 1;
            }
        }
        hold(bytes, start, length - start, events);
    }

    private void hold(byte[] bytes, int start, int count, Consumer<CardEvent.Builder> events) {
        if (discarding || count == 0) {
            return;
        }
        if (held + count > MAX_LINE) {
            held = 0;
            discarding = true;
            events.accept(new BadFrameException(ErrorKind.TOO_LONG, "a line is longer than " + MAX_LINE + " bytes")
                    .toEvent());
            return;
        }
        if (held + count > line.length) {
            line = Arrays.copyOf(line, Math.min(2 * (held + count), MAX_LINE));
        }
        System.arraycopy(bytes, start, line, held, count);
        held += count;
    }

    private void endLine(Consumer<CardEvent.Builder> events) {
        String text = takeLine();
        String before = stump;
        stump = "";
        if (text.isEmpty()) {
            return;
        }
        if (!before.isEmpty() && sink.mayBeRestOf(before, text)) {
            events.accept(
                    new BadFrameException(ErrorKind.INCOMPLETE, "the line may be the rest of the one that was cut off")
                            .toEvent());
        } else {
            sink.accept(text, events);
        }
    }

    private String takeLine() {
        String text = held == 0 ? "" : new String(line, 0, held, ISO_8859_1).strip();
        held = 0;
        discarding = false;
        return text;
    }

    @Override
    public boolean isMidCard() {
        return discarding || held > 0 || sink.holdsLines();
    }

    private boolean awaitsBriefLull() {
        return !briefLullSeen && held == 0 && sink.holdsLines();
    }

    @Override
    public long deadline() {
        // A capture may pause anywhere, so a part of a line waits for its rest.
        if (!isMidCard() || (capture && (discarding || held > 0))) {
            return Long.MAX_VALUE;
        }
        return lastByteAt + (awaitsBriefLull() ? Math.min(BRIEF_LULL_MILLIS, cardTimeout) : cardTimeout);
    }

    @Override
    public void tick(long now, Consumer<CardEvent.Builder> events) {
        if (awaitsBriefLull() && now >= deadline()) {
            briefLullSeen = true;
            sink.lull(LineHandler.Lull.BRIEF, events);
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
        stop(LineHandler.Lull.FINAL, "the line stopped before its CR or LF", events);
    }

    @Override
    public void abandon(Consumer<CardEvent.Builder> events) {
        stop(LineHandler.Lull.LINK_LOST, "the link was lost in the middle of a line", events);
    }

    private void stop(LineHandler.Lull lull, String cause, Consumer<CardEvent.Builder> events) {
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
            events.accept(new BadFrameException(ErrorKind.INCOMPLETE, cause).toEvent());
        }
    }
}
