package io.cardwire.bdx118.internal.protocol.frames;

import io.cardwire.card.ErrorKind;
import org.jspecify.annotations.Nullable;

/** What stands where a field is expected. */
sealed interface Frame {
    Frame UNFINISHED = new Unfinished();

    /** The field's text without padding, and the offset behind the frame. */
    record Field(String text, int end) implements Frame {}

    /** The reader's report, which ends the card. */
    record ReaderError(@Nullable String code, int end) implements Frame {}

    record Broken(ErrorKind kind, String message) implements Frame {}

    /** More bytes are needed. */
    record Unfinished() implements Frame {}
}
