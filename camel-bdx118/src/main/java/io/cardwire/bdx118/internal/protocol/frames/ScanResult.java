package io.cardwire.bdx118.internal.protocol.frames;

import io.cardwire.card.ErrorKind;
import org.jspecify.annotations.Nullable;

/** What the scanner found where a field is expected. */
sealed interface ScanResult {
    ScanResult UNFINISHED = new Unfinished();

    /** The field's text without padding, and the offset behind the frame. */
    record Field(String text, int end) implements ScanResult {}

    /** The reader's report, which ends the card. */
    record ReaderError(@Nullable String code, int end) implements ScanResult {}

    record Broken(ErrorKind kind, String message) implements ScanResult {}

    /** More bytes are needed. */
    record Unfinished() implements ScanResult {}
}
