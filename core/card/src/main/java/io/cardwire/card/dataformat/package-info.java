/** The {@code visitorCsv} data format. */
@NullMarked
package io.cardwire.card.dataformat;

import org.jspecify.annotations.NullMarked;
