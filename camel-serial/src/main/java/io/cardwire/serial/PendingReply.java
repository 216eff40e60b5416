package io.cardwire.serial;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;

/** The wait for one reply. Its state belongs to the {@link FrameDispatcher}. */
final class PendingReply {
    final FrameDispatcher.Tap requester;
    final Framer framer;
    final long lateReplyWindow;
    final CountDownLatch lineIsClear = new CountDownLatch(1);
    final CompletableFuture<SerialFrame> reply = new CompletableFuture<>();

    /** Nobody waits any more, but the reply may still come. */
    boolean abandoned;

    /** The reply had begun by then, so its rest is no frame for consumers. */
    boolean begun;

    /** On the wire clock; 0 until the port's thread has seen that the request is abandoned. */
    long windowEnd;

    PendingReply(FrameDispatcher.Tap requester, Framing framing, long lateReplyWindow) {
        this.requester = requester;
        this.framer = new Framer(framing);
        this.lateReplyWindow = lateReplyWindow;
    }
}
