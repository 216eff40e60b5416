/** The server behind {@code --http-port}. */
@NullMarked
package io.cardwire.app.http;

import org.jspecify.annotations.NullMarked;
