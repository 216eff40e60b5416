/** Ports, links and the base of port endpoints. Public for Cardwire's other modules only; it may change. */
@NullMarked
package io.cardwire.serial.internal;

import org.jspecify.annotations.NullMarked;
