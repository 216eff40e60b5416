package io.cardwire.outbox.internal;

/** An event was not acknowledged. The message goes to the log and to health, so it holds no secret or card data. */
public final class DeliveryException extends Exception {
    private static final long serialVersionUID = 1L;

    private final boolean refused;

    private DeliveryException(String message, boolean refused) {
        super(message, null, false, false);
        this.refused = refused;
    }

    /** The same event may get through later. */
    public static DeliveryException retry(String cause) {
        return new DeliveryException(cause, false);
    }

    /** This event never will, but others may. The reason is a few words, such as {@code HTTP 400}. */
    public static DeliveryException refused(String reason) {
        return new DeliveryException(reason, true);
    }

    public boolean isRefused() {
        return refused;
    }
}
