/** What the program asks of a kind of reader. Each kind has a package of its own below this one. */
@NullMarked
package io.cardwire.app.reader;

import org.jspecify.annotations.NullMarked;
