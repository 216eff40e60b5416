package io.cardwire.bdx118.internal.protocol.detection;

/** Where a consumer gets its layout. */
public enum LayoutMode {
    ASK,
    DECLARED,
    APPLY
}
