/** The {@code prDisplay} data format. */
@NullMarked
package io.cardwire.chipdrive.dataformat;

import org.jspecify.annotations.NullMarked;
