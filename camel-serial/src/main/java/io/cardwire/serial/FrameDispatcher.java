package io.cardwire.serial;

import io.cardwire.serial.port.Port;
import io.cardwire.serial.port.PortListener;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Shares one port's bytes among its {@code serial:} endpoints. Each consumer gets every frame, cut its own way, except
 * a reply: the first frame that begins after a request.
 *
 * <p>A request waits for a clear line, so that nothing older is taken for its reply: the driver's buffer is read empty,
 * no frame is under way, and the reply to an abandoned request has come or is past its window.
 *
 * <p>Other threads use it through the port's tasks, except for {@link #turn} and {@link #patience}.
 */
final class FrameDispatcher implements PortListener {
    // After this much silence, an unfinished frame is taken for noise and no longer holds requests up.
    private static final long STALLED_MILLIS = 250;

    private final ReentrantLock turn = new ReentrantLock(true);

    private final List<Tap> taps = new ArrayList<>();
    private @Nullable PendingReply waiting;
    private volatile @Nullable PendingReply request;
    private boolean open;
    private long lastByteAt;
    private long silentFor;

    /** An endpoint's view of the line. A producer's has no sink, and only follows where frames begin. */
    record Tap(Framer framer, @Nullable Consumer<SerialFrame> sink) {
        /** Returns whether a consumer got a frame, which blocks while its queue is full. */
        boolean post(@Nullable SerialFrame frame) {
            if (frame == null || sink == null) {
                return false;
            }
            sink.accept(frame);
            return true;
        }
    }

    static FrameDispatcher of(Port port) {
        return port.shared(FrameDispatcher.class, FrameDispatcher::new);
    }

    /** Held by a producer for a whole write or request. */
    Lock turn() {
        return turn;
    }

    /** Gives the tap the port's bytes, until the result is run. */
    static Runnable tap(Port port, Tap tap) {
        List<Tap> taps = of(port).taps;
        port.execute(now -> taps.add(tap));
        return () -> port.execute(now -> {
            taps.remove(tap);
            tap.post(tap.framer().abandon("the route stops"));
        });
    }

    /** How long a line may take to clear. The wire clock runs behind the wall clock, so its waits get twice their time. */
    long patience() {
        PendingReply abandoned = request;
        return 2 * (STALLED_MILLIS + (abandoned == null ? 0 : abandoned.lateReplyWindow));
    }

    /** Tells this request when the line is clear, and gives it the next frame from then on. */
    void expect(PendingReply next) {
        waiting = next;
        boolean midFrame = taps.stream()
                .anyMatch(tap -> (tap.sink() != null || tap.equals(next.requester))
                        && tap.framer().isMidFrame());
        if (open && request == null && silentFor >= (midFrame ? STALLED_MILLIS : 1)) {
            next.requester.framer().abandon("a request follows");
            waiting = null;
            request = next;
            next.lineIsClear.countDown();
        }
    }

    /** Says that nobody waits for this request any more. */
    void abandon(PendingReply given) {
        if (given.equals(waiting)) {
            waiting = null;
        }
        if (!given.abandoned) {
            given.abandoned = true;
            given.begun = given.framer.isMidFrame();
        }
    }

    @Override
    public void opened(long now) {
        open = true;
        lastByteAt = now;
        silentFor = 0;
    }

    @Override
    public void received(byte[] buffer, int length, long now) {
        lastByteAt = now;
        silentFor = 0;
        for (int i = 0; i < length; i++) {
            route(buffer[i], now);
        }
    }

    private void route(byte value, long now) {
        PendingReply current = request;
        // What begins after a timeout may as well be unsolicited, so the consumers get it.
        if (current == null || (current.abandoned && !current.begun)) {
            for (Tap tap : taps) {
                tap.post(tap.framer().accept(value, now));
            }
        }
        if (current != null) {
            settle(current, current.framer.accept(value, now), !current.framer.isMidFrame());
        }
    }

    /** An overlong reply fails before its end, and the request stays to swallow the rest. */
    private void settle(PendingReply current, @Nullable SerialFrame frame, boolean ended) {
        if (frame != null) {
            abandon(current);
            current.reply.complete(frame);
        }
        if (ended) {
            request = null;
        }
    }

    @Override
    public long deadline() {
        long deadline =
                silentFor >= STALLED_MILLIS ? Long.MAX_VALUE : lastByteAt + (silentFor == 0 ? 1 : STALLED_MILLIS);
        for (Tap tap : taps) {
            deadline = Math.min(deadline, tap.framer().deadline());
        }
        PendingReply current = request;
        if (current != null) {
            deadline = Math.min(deadline, current.framer.deadline());
            deadline = Math.min(deadline, current.abandoned ? current.windowEnd : Long.MAX_VALUE);
        }
        return deadline;
    }

    @Override
    public void tick(long now) {
        if (request != null) {
            tickRequest(request, now);
        }
        for (Tap tap : taps) {
            if (tap.post(tap.framer().tick(now))) {
                lastByteAt = now; // a delivery may block while bytes come, so silence must be proven anew
            }
        }
        silentFor = now - lastByteAt;
        if (waiting != null) {
            expect(waiting);
        }
    }

    private void tickRequest(PendingReply current, long now) {
        if (current.framer.deadline() <= now) {
            settle(current, current.framer.tick(now), true);
        } else if (current.abandoned && current.windowEnd == 0) {
            current.windowEnd = now + Math.max(1, current.lateReplyWindow);
        } else if (current.abandoned && current.windowEnd <= now) {
            request = null;
        }
    }

    @Override
    public void closed(long now) {
        open = false;
        PendingReply current = request;
        if (current != null) {
            // It stays as abandoned: a device behind a server can still answer on the next connection.
            current.framer.abandon("the link was lost");
            current.reply.completeExceptionally(new IOException("the link was lost before the reply came"));
            current.abandoned = true;
            current.begun = false;
        }
        taps.forEach(tap -> tap.post(tap.framer().abandon("the link was lost")));
    }
}
