/** The IDGetter's four formats and the ways they are written down, without I/O, threads or a clock. */
@NullMarked
package io.cardwire.idgetter.internal.protocol;

import org.jspecify.annotations.NullMarked;
