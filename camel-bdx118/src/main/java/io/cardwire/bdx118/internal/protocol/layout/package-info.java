/** How a reader is set to send a card, and the forms of that layout in the reader and in a URI. */
@NullMarked
package io.cardwire.bdx118.internal.protocol.layout;

import org.jspecify.annotations.NullMarked;
