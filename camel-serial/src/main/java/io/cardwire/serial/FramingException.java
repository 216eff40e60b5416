package io.cardwire.serial;

import java.io.IOException;

/** A frame was too long or unfinished, and was dropped. The message holds none of its bytes. */
public final class FramingException extends IOException {
    private static final long serialVersionUID = 1L;

    FramingException(String port, String problem) {
        super("Port " + port + ": " + problem);
    }

    /** The fault is on the wire, so a stack trace would say nothing. */
    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }
}
