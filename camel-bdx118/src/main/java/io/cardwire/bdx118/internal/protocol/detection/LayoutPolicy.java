package io.cardwire.bdx118.internal.protocol.detection;

import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.bdx118.internal.protocol.layout.Preset;
import java.util.List;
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

    /** The layouts in which a reader that does not answer may send cards. */
    List<Layout> expectedLayouts() {
        return leavesLayoutToReader() ? List.of(Preset.SAFE.layout(), Preset.DOOR.layout()) : List.of(options);
    }
}
