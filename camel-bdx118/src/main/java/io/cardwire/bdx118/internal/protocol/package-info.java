/**
 * The BDX118's frames and its configuration dialogue, without I/O, threads or a clock. Bytes are held as ISO 8859-1
 * strings, one char to a byte, which makes them immutable and easy to compare.
 */
@NullMarked
package io.cardwire.bdx118.internal.protocol;

import org.jspecify.annotations.NullMarked;
