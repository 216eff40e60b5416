package io.cardwire.bdx118.internal.protocol.detection;

import io.cardwire.bdx118.internal.protocol.layout.Layout;

/**
 * How close the reader's layout must be to the options that {@code layout=apply} gives it, before a read goes without a
 * warning. An old or half-written layout may lack the dates that a door checks.
 */
enum Requirement {
    SAME_CARDS,
    /** The reader has refused a value, so it will come no closer. */
    ALL_FIELDS,
    /** A producer has replaced the layout on purpose. */
    NONE;

    boolean isMetBy(Layout layout, Layout options) {
        return switch (this) {
            case SAME_CARDS -> layout.sendsCardsAs(options);
            case ALL_FIELDS -> layout.fields().containsAll(options.fields());
            case NONE -> true;
        };
    }

    Requirement afterRefusal() {
        return this == SAME_CARDS ? ALL_FIELDS : this;
    }
}
