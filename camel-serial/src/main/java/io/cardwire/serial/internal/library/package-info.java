/** Links to local serial devices, through the jSerialComm library. */
@NullMarked
package io.cardwire.serial.internal.library;

import org.jspecify.annotations.NullMarked;
