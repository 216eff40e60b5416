/** What the readers on a serial port share. */
@NullMarked
package io.cardwire.card.camel.internal;

import org.jspecify.annotations.NullMarked;
