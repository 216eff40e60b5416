/** Lists of enrolled cards, as spreadsheets save them. */
@NullMarked
package io.cardwire.card.internal.list;

import org.jspecify.annotations.NullMarked;
