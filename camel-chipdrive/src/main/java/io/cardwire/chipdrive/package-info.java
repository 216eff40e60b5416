/** The {@code chipdrive:} component. */
@NullMarked
package io.cardwire.chipdrive;

import org.jspecify.annotations.NullMarked;
