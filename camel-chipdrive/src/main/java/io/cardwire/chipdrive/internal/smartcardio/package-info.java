/** A slot as {@code javax.smartcardio} sees it. */
@NullMarked
package io.cardwire.chipdrive.internal.smartcardio;

import org.jspecify.annotations.NullMarked;
