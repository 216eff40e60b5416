package io.cardwire.bdx118.internal.protocol.frames;

/** How well the bytes behind an event fit the layout that decoded them, from worst to best. */
public enum LayoutFit {
    NONE,
    /** The start of a card, or the reader's error report. */
    PART,
    /** A whole card, which might have come in another layout. */
    WHOLE,
    /** A whole card whose ids, lengths and checksums leave no doubt about the layout. */
    PROOF;

    public boolean isRead() {
        return this == WHOLE || this == PROOF;
    }
}
