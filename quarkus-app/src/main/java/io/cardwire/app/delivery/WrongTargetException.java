package io.cardwire.app.delivery;

/** A target or one of its settings cannot work. The message quotes nothing that may be secret. */
public final class WrongTargetException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    WrongTargetException(String message) {
        super(message);
    }
}
