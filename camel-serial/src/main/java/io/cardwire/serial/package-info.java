/** The {@code serial:} component, and the options and simulator base that all port endpoints share. */
@NullMarked
package io.cardwire.serial;

import org.jspecify.annotations.NullMarked;
