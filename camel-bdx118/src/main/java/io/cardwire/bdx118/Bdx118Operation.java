package io.cardwire.bdx118;

/** What a {@code bdx118:} producer does. */
public enum Bdx118Operation {
    /** The body becomes the reader's {@link Bdx118Layout}. */
    GET_LAYOUT,
    /** Makes the reader match the endpoint's layout options or, if it has none, the layout in the body. */
    SET_LAYOUT,
    /** The body becomes the value of the location in {@link Bdx118Constants#LOCATION}. */
    GET_LOCATION,
    /** Writes {@link Bdx118Constants#VALUE}, or else the body, to the location in {@link Bdx118Constants#LOCATION}. */
    SET_LOCATION,
    /** The body becomes a map of all 62 locations to their values. */
    GET_LOCATIONS
}
