/** Links to serial device servers that speak RFC 2217. */
@NullMarked
package io.cardwire.serial.internal.rfc2217;

import org.jspecify.annotations.NullMarked;
