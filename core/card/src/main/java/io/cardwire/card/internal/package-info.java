/** What the reader modules share. Not for applications: it may change in any release. */
@NullMarked
package io.cardwire.card.internal;

import org.jspecify.annotations.NullMarked;
