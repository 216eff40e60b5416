/** The page at {@code /}: readers, their latest events and the outbox. */
@NullMarked
package io.cardwire.app.console;

import org.jspecify.annotations.NullMarked;
