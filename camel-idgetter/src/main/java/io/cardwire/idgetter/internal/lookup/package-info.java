/** Finds the cards of a card list that fit what an IDGetter sent. */
@NullMarked
package io.cardwire.idgetter.internal.lookup;

import org.jspecify.annotations.NullMarked;
