/** {@code decode} and {@code encode}: the data formats' codecs between a file or a pipe and standard output. */
@NullMarked
package io.cardwire.app.convert;

import org.jspecify.annotations.NullMarked;
