/** ISO 7816-3: the answer to reset, T=0 and T=1, over any line to a card. */
@NullMarked
package io.cardwire.chipdrive.internal.iso7816;

import org.jspecify.annotations.NullMarked;
