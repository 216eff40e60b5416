/** {@code cardwire simulate}: a simulated reader behind a socket. It starts neither Quarkus nor Camel. */
@NullMarked
package io.cardwire.app.simulate;

import org.jspecify.annotations.NullMarked;
