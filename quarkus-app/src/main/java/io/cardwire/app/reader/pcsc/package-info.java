/** PC/SC readers in the program. */
@NullMarked
package io.cardwire.app.reader.pcsc;

import org.jspecify.annotations.NullMarked;
