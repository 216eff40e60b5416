/** Card lists that are fetched from a web server into a private copy. */
@NullMarked
package io.cardwire.card.fetch;

import org.jspecify.annotations.NullMarked;
