/** The readers as the routes share them, and the threads that watch them. */
@NullMarked
package io.cardwire.pcsc.internal.slot;

import org.jspecify.annotations.NullMarked;
