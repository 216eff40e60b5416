/** Serves a reader's cards to the web pages of chosen sites. */
@NullMarked
package io.cardwire.app.desk;

import org.jspecify.annotations.NullMarked;
