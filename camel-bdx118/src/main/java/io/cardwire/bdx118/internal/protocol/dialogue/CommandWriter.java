package io.cardwire.bdx118.internal.protocol.dialogue;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;

/** Writes commands, and knows which stale replies may come before the one that is awaited. */
final class CommandWriter {
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private boolean mayHoldHalfCommand = true;

    /** The location for which a second reply may still come, or 0. */
    private int askedTwice;

    /** Until the reader has answered, each command follows one that makes it discard any unfinished command. */
    void clearLineFirst() {
        mayHoldHalfCommand = true;
    }

    /** Returns the filter that finds the command's reply. */
    ReplyFilter send(Command command) {
        if (mayHoldHalfCommand) {
            output.writeBytes(Command.CLEAR_LINE.getBytes(US_ASCII));
        }
        output.writeBytes(command.bytes());
        return new ReplyFilter(command.location(), askedTwice, mayHoldHalfCommand);
    }

    ReplyFilter repeat(Command command) {
        ReplyFilter filter = send(command);
        askedTwice = command.location();
        return filter;
    }

    void answered(Command command) {
        if (mayHoldHalfCommand) {
            mayHoldHalfCommand = false;
            askedTwice = command.location(); // the unfinished command may have been for this location too
        }
    }

    byte[] take() {
        byte[] bytes = output.toByteArray();
        discard();
        return bytes;
    }

    void discard() {
        output.reset();
    }
}
