/** The commands that find a reader and show its bytes: {@code ports}, {@code detect} and {@code trace}. */
@NullMarked
package io.cardwire.app.probe;

import org.jspecify.annotations.NullMarked;
