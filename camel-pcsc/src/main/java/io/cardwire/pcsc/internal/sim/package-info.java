/** The simulated reader. */
@NullMarked
package io.cardwire.pcsc.internal.sim;

import org.jspecify.annotations.NullMarked;
