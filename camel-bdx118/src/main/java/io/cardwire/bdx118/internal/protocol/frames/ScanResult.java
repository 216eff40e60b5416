package io.cardwire.bdx118.internal.protocol.frames;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.eid.EidField;
import org.jspecify.annotations.Nullable;

/** What the scanner found where a field is expected. */
sealed interface ScanResult {
    ScanResult UNFINISHED = new Unfinished();

    /** The field's text without padding, and the offset behind the frame. */
    record Field(String text, int end) implements ScanResult {}

    /** The reader's report, which ends the card. */
    record ReaderError(@Nullable String code, int end) implements ScanResult {}

    /** @param cause has {@code %s} for the field. Most failures are never reported, so that is filled in late */
    record Broken(ErrorKind kind, String cause, @Nullable EidField field) implements ScanResult {
        String message() {
            return cause.replace("%s", String.valueOf(field));
        }
    }

    /** More bytes are needed. */
    record Unfinished() implements ScanResult {}
}
