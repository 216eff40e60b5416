/** Lists of enrolled cards, as spreadsheets save them. */
@NullMarked
package io.cardwire.idgetter.internal.list;

import org.jspecify.annotations.NullMarked;
