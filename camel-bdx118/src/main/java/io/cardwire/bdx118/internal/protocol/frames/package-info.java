/** Reads and writes cards in one given layout. A frame is one field with the bytes around it. */
@NullMarked
package io.cardwire.bdx118.internal.protocol.frames;

import org.jspecify.annotations.NullMarked;
