package io.cardwire.outbox;

import org.jspecify.annotations.Nullable;

/**
 * Thrown by a route from {@code outbox:} when its receiver will not take this event, though it may take others. The
 * outbox sets the event aside and goes on. It also counts as the cause of another exception.
 *
 * <p>The reason is a few words, such as {@code unknown site}, and is the same for all events that are refused for it.
 * It goes to the log, to health and into a file's name, so it must hold no card data or secret.
 */
public final class EventRefusedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public EventRefusedException(String reason) {
        super(reason);
    }

    public EventRefusedException(String reason, @Nullable Throwable cause) {
        super(reason, cause);
    }
}
