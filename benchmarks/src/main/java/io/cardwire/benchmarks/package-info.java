/** Measurements of the built program, from outside. */
@NullMarked
package io.cardwire.benchmarks;

import org.jspecify.annotations.NullMarked;
