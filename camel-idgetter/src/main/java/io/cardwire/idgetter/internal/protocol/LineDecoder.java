package io.cardwire.idgetter.internal.protocol;

import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.EventType;
import io.cardwire.card.codec.CardDecoder;
import java.util.function.Consumer;

/**
 * Cuts bytes into lines that end in CR, LF or both, and gives them to a {@link LineHandler}.
 *
 * <pre>
 * 30 30 35 39 32 31 32 33 34 35 36 37 33 32 0D 0A    the line "00592123456732"
 * 30 30 35 39, then silence                          an "incomplete" error after the card timeout
 * </pre>
 *
 * The decoder is either collecting a line or, once that is too long, discarding up to its end; this is one error. It
 * remembers a line that silence or a lost link cut off, because the next line may be its rest and must then not pass
 * for a card. A handler that holds lines is told of a silence twice: after 50 ms, and after the card timeout.
 */
final class LineDecoder implements CardDecoder {
    private static final int MAX_LINE = 8192;
    private static final long BRIEF_PAUSE_MILLIS = 50;

    private final LineHandler handler;
    private final boolean capture;
    private final long cardTimeout;
    private final StringBuilder line = new StringBuilder();
    private String cutOffLine = "";
    private boolean discarding;
    private boolean briefPauseSeen;
    private long lastByteAt;

    LineDecoder(LineHandler handler, boolean capture, long cardTimeout) {
        this.handler = handler;
        this.capture = capture;
        this.cardTimeout = cardTimeout;
    }

    @Override
    public void feed(byte[] bytes, int length, long now, Consumer<CardEvent.Builder> events) {
        tick(now, events);
        lastByteAt = now;
        briefPauseSeen = false;
        for (int i = 0; i < length; i++) {
            if (bytes[i] == '\r' || bytes[i] == '\n') {
                endLine(events);
            } else if (line.length() == MAX_LINE) {
                line.setLength(0);
                discarding = true;
                events.accept(
                        BadFrameException.event(ErrorKind.TOO_LONG, "a line is longer than " + MAX_LINE + " bytes"));
            } else if (!discarding) {
                line.append((char) (bytes[i] & 0xFF));
            }
        }
    }

    private void endLine(Consumer<CardEvent.Builder> events) {
        String text = takeLine();
        String before = cutOffLine;
        cutOffLine = "";
        if (!before.isEmpty()) {
            handler.rejoined(before + text);
        }
        if (text.isEmpty()) {
            return;
        }
        if (!before.isEmpty() && handler.mayBeRestOf(before, text)) {
            events.accept(BadFrameException.event(
                    ErrorKind.INCOMPLETE, "the line may be the rest of the one that was cut off"));
        } else {
            handler.accept(text, events);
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
        return discarding || !line.isEmpty() || handler.holdsLines();
    }

    private boolean awaitsBriefPause() {
        return !briefPauseSeen && line.isEmpty() && handler.holdsLines();
    }

    @Override
    public long deadline() {
        // A capture may pause anywhere, so a part of a line waits for its rest.
        if (!isMidCard() || (capture && (discarding || !line.isEmpty()))) {
            return Long.MAX_VALUE;
        }
        return lastByteAt + (awaitsBriefPause() ? Math.min(BRIEF_PAUSE_MILLIS, cardTimeout) : cardTimeout);
    }

    @Override
    public void tick(long now, Consumer<CardEvent.Builder> events) {
        if (awaitsBriefPause() && now >= deadline()) {
            briefPauseSeen = true;
            handler.pause(LineHandler.Pause.BRIEF, events);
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
        stop(LineHandler.Pause.FINAL, "the line stopped before its CR or LF", events);
    }

    @Override
    public void abandon(Consumer<CardEvent.Builder> events) {
        stop(LineHandler.Pause.LINK_LOST, "the link was lost in the middle of a line", events);
    }

    private void stop(LineHandler.Pause pause, String cause, Consumer<CardEvent.Builder> events) {
        String unfinished = takeLine();
        boolean cutOff = !unfinished.isEmpty();
        if (cutOff) {
            cutOffLine = unfinished;
        }
        boolean[] reported = {false};
        handler.pause(pause, event -> {
            reported[0] = event.event() == EventType.ERROR;
            events.accept(event);
        });
        if (cutOff && !reported[0]) {
            events.accept(BadFrameException.event(ErrorKind.INCOMPLETE, cause));
        }
    }
}
