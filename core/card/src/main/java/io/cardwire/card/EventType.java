package io.cardwire.card;

import com.fasterxml.jackson.annotation.JsonValue;

/** What happened at a reader. {@link #toString} gives the spelling of the JSON and the headers. */
public enum EventType {
    /** A card was read whole. */
    READ,
    /** The card was taken out. */
    REMOVED,
    /** A card could not be read, or was rejected. The event holds no card data. */
    ERROR;

    private final String key = Keys.camelCase(name());

    @JsonValue
    @Override
    public String toString() {
        return key;
    }
}
