/** Card applications, written against {@code javax.smartcardio.CardChannel}. */
@NullMarked
package io.cardwire.chipdrive.internal.apps;

import org.jspecify.annotations.NullMarked;
