/** The cards' side of the protocols, for the simulator. */
@NullMarked
package io.cardwire.chipdrive.internal.chip;

import org.jspecify.annotations.NullMarked;
