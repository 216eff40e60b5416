/** What the tests of several modules share. Not published. */
@NullMarked
package io.cardwire.testing;

import org.jspecify.annotations.NullMarked;
