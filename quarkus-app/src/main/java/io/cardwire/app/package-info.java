/** The {@code cardwire} program. */
@NullMarked
package io.cardwire.app;

import org.jspecify.annotations.NullMarked;
