/** {@code enrol}: a card list to the Wiegand codes that an access controller needs. */
@NullMarked
package io.cardwire.app.enrol;

import org.jspecify.annotations.NullMarked;
