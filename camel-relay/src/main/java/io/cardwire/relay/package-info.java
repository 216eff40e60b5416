/** The {@code relay:} component, which opens a door for each read. */
@NullMarked
package io.cardwire.relay;

import org.jspecify.annotations.NullMarked;
