package io.cardwire.bdx118.internal.protocol.detection;

import io.cardwire.bdx118.internal.protocol.layout.Layout;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the reader's layout at one moment.
 *
 * @param layout the one that cards are decoded by; null if the reader's answers rule out all that could be
 * @param trusted whether it is declared, or was confirmed by the reader or by a card
 * @param readsWarn whether a read gets the warning {@code layoutUnconfirmed}
 * @param unapplied whether it is too far from the options that {@code layout=apply} should have given the reader
 * @param problem why cards cannot be decoded, if so
 */
public record LayoutStatus(
        LayoutPolicy policy,
        @Nullable Layout layout,
        boolean trusted,
        boolean readsWarn,
        boolean unapplied,
        @Nullable String problem) {}
