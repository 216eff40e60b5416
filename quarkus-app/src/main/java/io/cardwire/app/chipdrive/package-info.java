/** {@code cardwire chipdrive}: the terminal and its card, by hand. These commands start neither Quarkus nor Camel. */
@NullMarked
package io.cardwire.app.chipdrive;

import org.jspecify.annotations.NullMarked;
