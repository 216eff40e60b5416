/** The {@code outbox:} component: card events wait on disk until their receiver has acknowledged them. */
@NullMarked
package io.cardwire.outbox;

import org.jspecify.annotations.NullMarked;
