package io.cardwire.bdx118.internal.protocol.dialogue;

import io.cardwire.bdx118.internal.protocol.detection.LayoutMode;
import io.cardwire.bdx118.internal.protocol.detection.LayoutPolicy;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a conversation begins a dialogue by itself: to ask for the layout, to apply it, or to lock a reader that
 * was left unlocked. After a failure it waits 1 s, and then twice as long each time, up to 30 s. A card or its removal
 * ends the wait, as the reader may be listening again.
 */
final class DialogueSchedule {
    private static final long FIRST_RETRY_MILLIS = 1000;
    private static final long LAST_RETRY_MILLIS = 30_000;

    private final boolean enabled;
    private @Nullable Dialogue latest;
    private Dialogue.@Nullable Outcome outcome;
    private boolean layoutIsDue;
    private boolean lockIsDue;
    private long retryAt;
    private long retryDelay = FIRST_RETRY_MILLIS;

    DialogueSchedule(boolean enabled) {
        this.enabled = enabled;
    }

    /** The layout must be asked for or applied anew. */
    void restart() {
        layoutIsDue = true;
        retrySoon();
    }

    void retrySoon() {
        retryDelay = FIRST_RETRY_MILLIS;
        retryAt = 0;
    }

    /** When {@link #next} is due, or {@link Long#MAX_VALUE}. */
    long nextAt(LayoutPolicy policy, boolean layoutWasTold) {
        boolean asks = policy.mode() != LayoutMode.DECLARED && (layoutIsDue || !layoutWasTold);
        return enabled && (asks || lockIsDue) ? retryAt : Long.MAX_VALUE;
    }

    Dialogue next(LayoutPolicy policy, long now) {
        retryAt = now + 2 * Conversation.REPLY_MILLIS + retryDelay;
        retryDelay = Math.min(2 * retryDelay, LAST_RETRY_MILLIS);
        boolean wasDue = layoutIsDue;
        layoutIsDue = false;
        Dialogue dialogue =
                wasDue && policy.mode() == LayoutMode.APPLY ? Dialogue.apply(policy.options()) : Dialogue.readLayout();
        latest = dialogue;
        return dialogue.whenDone(result -> {
            layoutIsDue |= wasDue && result.failure() != null && !result.refused();
            outcome = result;
        });
    }

    /**
     * Is told of every dialogue, also of one that was requested.
     *
     * @param unapplied whether it left the reader in a layout that nobody asked for
     */
    void ended(Dialogue dialogue, Dialogue.Outcome result, boolean unapplied) {
        lockIsDue = result.leftUnlocked();
        // Options that were refused wait for a card, as writing them on a timer would only wear the reader's memory.
        layoutIsDue |= unapplied && !(result.refused() && dialogue.equals(latest));
    }

    boolean lockIsDue() {
        return lockIsDue;
    }

    /** The outcome of the last dialogue from {@link #next}. Each is returned once. */
    Dialogue.@Nullable Outcome takeOutcome() {
        Dialogue.Outcome result = outcome;
        outcome = null;
        return result;
    }
}
