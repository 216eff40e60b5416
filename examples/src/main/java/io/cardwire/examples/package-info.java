/** Routes to copy into your own Camel application. */
@NullMarked
package io.cardwire.examples;

import org.jspecify.annotations.NullMarked;
