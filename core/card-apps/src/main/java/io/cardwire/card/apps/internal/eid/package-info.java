/** The Belgian eID: its files and their signatures. */
@NullMarked
package io.cardwire.card.apps.internal.eid;

import org.jspecify.annotations.NullMarked;
