/** The system's PC/SC library, through JNA. */
@NullMarked
package io.cardwire.pcsc.internal.winscard;

import org.jspecify.annotations.NullMarked;
