/** The {@code pcsc:} component. */
@NullMarked
package io.cardwire.pcsc;

import org.jspecify.annotations.NullMarked;
