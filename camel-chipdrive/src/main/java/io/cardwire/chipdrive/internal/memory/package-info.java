/** Memory cards: I2C, 2-wire and 3-wire. */
@NullMarked
package io.cardwire.chipdrive.internal.memory;

import org.jspecify.annotations.NullMarked;
