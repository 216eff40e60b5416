/** Links to simulated devices. */
@NullMarked
package io.cardwire.serial.internal.sim;

import org.jspecify.annotations.NullMarked;
