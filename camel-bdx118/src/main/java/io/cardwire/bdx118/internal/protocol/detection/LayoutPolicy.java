package io.cardwire.bdx118.internal.protocol.detection;

import io.cardwire.bdx118.internal.protocol.layout.Layout;
import org.jspecify.annotations.Nullable;

/**
 * What a consumer's options say about decoding.
 *
 * @param cardTimeout milliseconds, or null for the layout's default
 */
public record LayoutPolicy(
        LayoutMode mode, Layout options, @Nullable Long cardTimeout) {
    /** For a port that has only producers. */
    public static final LayoutPolicy PASSIVE = new LayoutPolicy(LayoutMode.DECLARED, Layout.FACTORY, null);

    /** Whether the options say nothing about the layout, and leave it to the reader. */
    public boolean leavesLayoutToReader() {
        return mode == LayoutMode.ASK && options.equals(Layout.FACTORY);
    }
}
