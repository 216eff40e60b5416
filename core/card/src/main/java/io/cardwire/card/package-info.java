/** The card model: events, their JSON form, and the checks on Belgian numbers. Needs only the JDK. */
@NullMarked
package io.cardwire.card;

import org.jspecify.annotations.NullMarked;
