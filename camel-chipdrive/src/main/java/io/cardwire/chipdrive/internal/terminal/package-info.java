/** The terminal's frames, its slots, and its transparent mode. */
@NullMarked
package io.cardwire.chipdrive.internal.terminal;

import org.jspecify.annotations.NullMarked;
