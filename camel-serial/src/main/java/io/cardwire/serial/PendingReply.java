package io.cardwire.serial;

import java.util.concurrent.CompletableFuture;

/** The wait for one reply. Its state is guarded by the {@link FrameDispatcher}. */
final class PendingReply {
    final Framer framer;
    final long lateReplyWindow;
    final CompletableFuture<SerialFrame> reply = new CompletableFuture<>();

    /** Nobody waits any more, but the reply may still come. */
    boolean abandoned;

    /** The reply had begun by then, so its rest is no frame for consumers. */
    boolean begun;

    /** On the wire clock; 0 until the port's thread has seen that the request is abandoned. */
    long windowEnd;

    PendingReply(Framing framing, long lateReplyWindow) {
        this.framer = new Framer(framing);
        this.lateReplyWindow = lateReplyWindow;
    }
}
