/** {@code cardwire bdx118}: a reader's layout, shown and written. These commands start neither Quarkus nor Camel. */
@NullMarked
package io.cardwire.app.bdx118;

import org.jspecify.annotations.NullMarked;
