/** Finds out which layout a reader has, from its answers and its cards, and decodes by that layout. */
@NullMarked
package io.cardwire.bdx118.internal.protocol.detection;

import org.jspecify.annotations.NullMarked;
